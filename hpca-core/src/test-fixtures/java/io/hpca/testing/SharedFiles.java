package io.hpca.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import java.nio.file.Files;
import java.nio.file.Path;

/** Real markets and their expected values, which lie outside the repository. */
public final class SharedFiles {
  private SharedFiles() {}

  /** The file below the folder {@code hpca.shared}; skips the calling test if it is absent. */
  public static Path path(String name) {
    Path file = Path.of(System.getProperty("hpca.shared", "../../shared"), name);
    assumeTrue(Files.exists(file), () -> name + " is absent: name its folder with -Dhpca.shared");
    return file;
  }

  /** The log-returns of a price file in {@code data/}. */
  public static Returns market(String name) {
    return Prices.read(path("data/" + name)).logReturns();
  }
}
