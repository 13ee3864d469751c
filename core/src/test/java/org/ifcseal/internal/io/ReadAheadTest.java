package org.ifcseal.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1 << 19, (1 << 19) + 1, 3_000_000})
  void givesEveryByteInOrder(int size) throws IOException {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    InputStream in = new ReadAhead(new ByteArrayInputStream(bytes));
    assertThat(in.readAllBytes()).isEqualTo(bytes);
    assertThat(in.read()).isEqualTo(-1);
  }

  @Test
  void aFaultOfTheSourceIsNeverTakenForItsEnd() throws IOException {
    InputStream broken = InputStream.nullInputStream();
    broken.close();
    InputStream in =
        new ReadAhead(new SequenceInputStream(new ByteArrayInputStream(new byte[1 << 20]), broken));
    assertThatThrownBy(in::readAllBytes).isInstanceOf(IOException.class);
    assertThatThrownBy(in::read).isInstanceOf(IOException.class);
  }
}
