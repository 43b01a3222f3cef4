package eit.io.internal.result;

import eit.fem.Mesh;
import eit.io.internal.text.Decimal;
import java.lang.ref.SoftReference;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The start of each row of elements.csv: the element's number and its centroid. Printing these
 * takes longer than a small frame's image, so a mesh that comes twice in a row keeps them.
 */
final class ElementPlaces {
  private static volatile SoftReference<ElementPlaces> last = new SoftReference<>(null);

  private final Mesh mesh;
  private volatile String @Nullable [] kept;

  private ElementPlaces(Mesh mesh) {
    this.mesh = mesh;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing two meshes would cost what this saves.
  static IntFunction<String> of(Mesh mesh) {
    ElementPlaces places = last.get();
    if (places == null || places.mesh != mesh) {
      places = new ElementPlaces(mesh);
      last = new SoftReference<>(places);
      return places::print;
    }
    String[] known = places.kept;
    String[] all =
        known != null
            ? known
            : IntStream.range(0, mesh.elementCount())
                .mapToObj(places::print)
                .toArray(String[]::new);
    places.kept = all;
    return element -> all[element];
  }

  private String print(int element) {
    StringBuilder text = new StringBuilder().append(mesh.elementLabel(element));
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      text.append(',').append(Decimal.print(mesh.centroid(element, axis)));
    }
    return text.toString();
  }
}
