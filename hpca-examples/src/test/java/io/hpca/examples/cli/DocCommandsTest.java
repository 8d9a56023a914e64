package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every {@code fit} and {@code backtest} that a page shows in a shell block, in order, with
 * the repository's files as inputs and a temporary folder for the outputs.
 */
class DocCommandsTest {
  private static final Path ROOT = Path.of(System.getProperty("hpca.root", ".."));
  private static final Pattern BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\./hpca ((?:fit|backtest) [^#\n]*)");
  private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S+");

  static Stream<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    List<Path> withCommands = new ArrayList<>();
    for (Path page : pages) {
      if (!commands(page).isEmpty()) {
        withCommands.add(page);
      }
    }
    return withCommands.stream();
  }

  private static List<String> commands(Path page) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .flatMap(block -> COMMAND.matcher(block.group(1).replace("\\\n", " ")).results())
        .map(command -> command.group(1))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandSucceeds(Path page, @TempDir Path folder) throws IOException {
    for (String command : commands(page)) {
      String[] sides = command.split(" > ", -1);
      Object[] words =
          WORD.matcher(sides[0])
              .results()
              .map(MatchResult::group)
              .map(word -> located(word, folder))
              .toArray();
      Run run = Run.hpca(words);
      assertThat(run.code()).as(command + "\n" + run.err()).isZero();
      if (sides.length > 1) {
        Files.writeString(folder.resolve(sides[1].strip()), run.out());
      }
    }
  }

  private static Object located(String word, Path folder) {
    if (word.contains("/") && Files.exists(ROOT.resolve(word))) {
      return ROOT.resolve(word);
    }
    return word.matches(".*\\.(csv|json|html)")
        ? folder.resolve(word)
        : word.replaceAll("^['\"]|['\"]$", "");
  }
}
