package eit.fem.internal.sparse;

import java.util.Arrays;

/**
 * Thins the separator between two sides of a graph, in the manner of Fiduccia and Mattheyses. A
 * pass moves the separator's vertices to one side, cheapest first, each drawing in its neighbours
 * on the other side. It goes on through losses for a while, and then returns to its best state.
 */
final class Separator {
  static final byte OUTSIDE = 0;
  static final byte LEFT = 1;
  static final byte RIGHT = 2;
  static final byte BETWEEN = 3;

  private static final int COSTS = 8;
  private static final int MOST_PASSES = 8;

  /** The least share of the vertices that stays on each side. */
  private static final double BALANCE = 0.4;

  private final Graph graph;
  private final byte[] side;

  /** For a vertex in the separator, the number of neighbours that moving it would draw in. */
  private final int[] cost;

  /** Vertices by cost. One whose cost has fallen is listed again, and skipped when it is stale. */
  private final int[][] queues = new int[COSTS][64];

  private final int[] queued = new int[COSTS];

  /** The vertices whose side changed in this pass, in order. */
  private final int[] changed;

  Separator(Graph graph, byte[] side) {
    this.graph = graph;
    this.side = side;
    cost = new int[side.length];
    changed = new int[2 * side.length];
  }

  /** Makes one for another thread, which works on up to so many vertices that touch no others. */
  Separator(Separator other, int most) {
    graph = other.graph;
    side = other.side;
    cost = other.cost;
    changed = new int[2 * most];
  }

  /** Improves the sides of {@code vertices[from..to)}, of which RIGHT is to give way first. */
  void thin(int[] vertices, int from, int to) {
    int failures = 0;
    for (int pass = 0; pass < MOST_PASSES && failures < 2; pass++) {
      boolean gained =
          pass % 2 == 0
              ? pass(vertices, from, to, LEFT, RIGHT)
              : pass(vertices, from, to, RIGHT, LEFT);
      failures = gained ? 0 : failures + 1;
    }
  }

  private boolean pass(int[] vertices, int from, int to, byte growing, byte shrinking) {
    Arrays.fill(queued, 0);
    int size = 0;
    int remaining = 0;
    for (int i = from; i < to; i++) {
      if (side[vertices[i]] == BETWEEN) {
        size++;
        enter(vertices[i], shrinking);
      } else if (side[vertices[i]] == shrinking) {
        remaining++;
      }
    }
    int before = size;
    int best = size;
    int patience = 8 * size;
    int changes = 0;
    int kept = 0;
    for (int losses = 0, v = cheapest(); v >= 0 && losses < patience; v = cheapest()) {
      if (cost[v] > 0 && remaining - cost[v] < BALANCE * (to - from - size)) {
        break;
      }
      size += cost[v] - 1;
      remaining -= cost[v];
      changes = move(v, growing, shrinking, changes);
      losses++;
      if (size < best || (size == best && 2 * remaining >= to - from - size)) {
        losses = size < best ? 0 : losses;
        best = size;
        kept = changes;
      }
    }
    while (changes > kept) {
      int v = changed[--changes];
      side[v] = side[v] == growing ? BETWEEN : shrinking;
    }
    return best < before;
  }

  private int move(int v, byte growing, byte shrinking, int logged) {
    int changes = logged;
    side[v] = growing;
    changed[changes++] = v;
    for (int i = graph.start[v]; i < graph.start[v + 1]; i++) {
      int drawn = graph.neighbours[i];
      if (side[drawn] == shrinking) {
        side[drawn] = BETWEEN;
        changed[changes++] = drawn;
        enter(drawn, shrinking);
        for (int k = graph.start[drawn]; k < graph.start[drawn + 1]; k++) {
          int other = graph.neighbours[k];
          if (side[other] == BETWEEN) {
            cost[other]--;
            enqueue(other);
          }
        }
      }
    }
    return changes;
  }

  private void enter(int v, byte shrinking) {
    int count = 0;
    for (int i = graph.start[v]; i < graph.start[v + 1]; i++) {
      count += side[graph.neighbours[i]] == shrinking ? 1 : 0;
    }
    cost[v] = count;
    enqueue(v);
  }

  private void enqueue(int v) {
    int c = cost[v];
    if (c < COSTS) {
      if (queued[c] == queues[c].length) {
        queues[c] = Arrays.copyOf(queues[c], 2 * queued[c]);
      }
      queues[c][queued[c]++] = v;
    }
  }

  private int cheapest() {
    for (int c = 0; c < COSTS; c++) {
      while (queued[c] > 0) {
        int v = queues[c][--queued[c]];
        if (side[v] == BETWEEN && cost[v] == c) {
          return v;
        }
      }
    }
    return -1;
  }
}
