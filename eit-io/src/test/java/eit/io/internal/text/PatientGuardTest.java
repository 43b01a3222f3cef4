package eit.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import eit.fem.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatientGuardTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"-DataAnalysis Settings-", "Name                :", "<EIT_File>", "siwSmots"})
  void aMarkThatArrivesByteByByteIsRefusedAtItsEnd(String mark) throws IOException {
    byte[] text = ("1,2\n".repeat(50) + mark).getBytes(ISO_8859_1);
    try (InputStream in = new PatientGuard(new ByteArrayInputStream(text))) {
      for (int i = 1; i < text.length; i++) {
        assertEquals(1, in.read(new byte[1]));
      }
      assertThrows(InvalidInputException.class, () -> in.read(new byte[1]));
    }
  }
}
