package io.hpca.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs a page's Java blocks, in order, as one program. A text block straight after one must be what
 * it prints, and a block with none must print nothing.
 */
class DocSnippetsTest {
  private static final Path ROOT = Path.of(System.getProperty("hpca.root", ".."));
  private static final Pattern SNIPPET =
      Pattern.compile("```java\n(.*?)```\n(?:\n```text\n(.*?)```)?", Pattern.DOTALL);
  private static final String END_OF_BLOCK = "-- end of block --";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/guide.md",
        "docs/method.md",
        "docs/data-in-memory.md",
        "docs/constraints.md",
        "docs/mandates.md",
        "docs/side-files.md",
        "docs/risk.md",
        "docs/fund.md",
        "docs/reports.md",
        "docs/study.md"
      })
  void printsWhatThePageShows(String page, @TempDir Path folder) throws Exception {
    List<MatchResult> snippets =
        SNIPPET.matcher(Files.readString(ROOT.resolve(page))).results().toList();
    var imports = new StringBuilder();
    var body = new StringBuilder();
    var expected = new StringBuilder();
    for (MatchResult snippet : snippets) {
      snippet
          .group(1)
          .lines()
          .forEach(line -> (line.startsWith("import ") ? imports : body).append(line).append('\n'));
      body.append("System.out.println(\"" + END_OF_BLOCK + "\");\n");
      expected.append(snippet.group(2) == null ? "" : snippet.group(2)).append(END_OF_BLOCK + "\n");
    }
    Path source = folder.resolve("Page.java");
    Files.writeString(
        source,
        imports
            + "class Page { public static void main(String[] args) throws Exception {\n"
            + body
            + "}}");
    assertThat(snippets).isNotEmpty();
    assertThat(run(source)).isEqualToNormalizingNewlines(expected.toString());
  }

  private static String run(Path source) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.language=en",
                "-Duser.country=US",
                "-Dfile.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .directory(ROOT.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
