package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpca.core.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** Writes small files and states what reading them must give. */
abstract class ReaderFixture {
  static final MarketReader READER = MarketReader.create();
  static final Path INPUTS = Path.of("src/test/resources/inputs");
  static final double GAP = Double.NaN;

  @TempDir Path folder;

  Path write(String name, byte[] bytes) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes text in which " / " ends a line. */
  Path write(String name, String text) {
    return write(name, (text.replace(" / ", "\n") + "\n").getBytes(StandardCharsets.UTF_8));
  }

  Path csv(String text) {
    return write("p.csv", text);
  }

  Prices read(String text) {
    return Prices.read(csv(text));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static void assertSameMarket(Prices actual, Prices expected) {
    assertThat(actual.labels()).isEqualTo(expected.labels());
    assertThat(actual.benchmarkName()).isEqualTo(expected.benchmarkName());
    assertThat(actual.assetNames()).isEqualTo(expected.assetNames());
    assertThat(actual.benchmark()).isEqualTo(expected.benchmark());
    expected
        .assetNames()
        .forEach(name -> assertThat(actual.asset(name)).as(name).isEqualTo(expected.asset(name)));
  }

  /** The market that most small files hold. */
  static void assertUsualMarket(Prices prices) {
    assertThat(prices.benchmarkName()).isEqualTo("IDX");
    assertThat(prices.assetNames()).containsExactly("A");
    assertThat(prices.labels()).containsExactly("2021-01-08", "2021-01-15");
    assertThat(prices.benchmark()).containsExactly(1000.5, 1001.25);
    assertThat(prices.asset("A")).containsExactly(20.5, 21);
  }

  static void refuses(ThrowingCallable call, String... parts) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(parts);
  }

  static String notices(List<Notice> notices, Notice.Kind kind) {
    return notices.stream()
        .filter(notice -> notice.kind() == kind)
        .map(Notice::message)
        .collect(Collectors.joining("\n"));
  }
}
