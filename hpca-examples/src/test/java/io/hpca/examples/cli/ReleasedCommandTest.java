package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.Resources;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** Every option and JSON key of release 0.1.0, as that release listed and printed them. */
class ReleasedCommandTest {
  private static final String FOLDER = "released-0.1.0/";
  private static final Pattern NAME_FROM_DATA =
      Pattern.compile("[A-Z]+\\d*|\\d+|hpca-skew|hpca-normal|baseline|blended|sectors");
  private static final CommandLine PARSER =
      new CommandLine(Hpca.class).setCaseInsensitiveEnumValuesAllowed(true);

  private static List<String> lines(String file) throws IOException {
    return Resources.readLines(Resources.getResource(FOLDER + file), StandardCharsets.UTF_8)
        .stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }

  static List<String> options() throws IOException {
    return lines("options.txt");
  }

  @ParameterizedTest
  @MethodSource("options")
  void everyOptionTakesEveryFormOfItsValue(String line) {
    List<String> words = List.of(line.split(" "));
    String option = words.get(1);
    List<String> uses =
        words.size() == 2
            ? List.of(option)
            : words.stream().skip(2).map(value -> option + "=" + value).toList();
    for (String command : words.get(0).split(",", -1)) {
      for (String use : uses) {
        ParseResult parsed =
            command.equals("demo")
                ? PARSER.parseArgs(command, use)
                : PARSER.parseArgs(command, "prices.csv", use);
        assertThat(parsed.subcommand().hasMatchedOption(option)).as(command + " " + use).isTrue();
      }
    }
  }

  static List<Arguments> commands() throws IOException {
    List<Arguments> commands = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    for (String line : lines("commands.txt")) {
      if (line.startsWith(" ")) {
        keys.add(line.strip());
      } else {
        keys = new ArrayList<>();
        commands.add(Arguments.of(line, keys));
      }
    }
    return commands;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void everyCommandRunsAndPrintsItsKeys(String command, List<String> keys, @TempDir Path folder)
      throws URISyntaxException {
    List<Object> words = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      if (word.startsWith("out")) {
        words.add(folder.resolve(word));
      } else if (word.endsWith(".csv")) {
        String resource = word.equals("prices.csv") ? "simulated-prices.csv" : FOLDER + word;
        words.add(Path.of(Resources.getResource(resource).toURI()));
      } else {
        words.add(word);
      }
    }
    words.add("--json");
    Set<String> printed = new TreeSet<>();
    collect(Run.hpca(words.toArray()).json(), "", printed);
    assertThat(keys)
        .as("the released keys that are missing")
        .filteredOn(key -> !printed.contains(key))
        .isEmpty();
  }

  private static void collect(JsonNode node, String path, Set<String> keys) {
    keys.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
    if (node.isArray()) {
      node.forEach(element -> collect(element, path + "[]", keys));
    }
    node.forEachEntry(
        (key, value) -> {
          String step = NAME_FROM_DATA.matcher(key).matches() ? "*" : key;
          collect(value, path.isEmpty() ? step : path + "." + step, keys);
        });
  }
}
