package io.hpca.examples.cli;

import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.text.TextTable;
import io.hpca.solvers.spi.SolverException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. It exits with 0, or with 2 and a message when the input is bad. */
@Command(
    name = "hpca",
    description = "Follows an index with a handful of its stocks.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Hpca.Version.class,
    subcommands = {
      DemoCommand.class,
      FitCommand.class,
      BacktestCommand.class,
    })
public final class Hpca {
  private Hpca() {}

  /** Runs the command and exits with its code. */
  public static void main(String[] args) {
    var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    System.exit(run(out, err, args));
  }

  /** Runs the command, with results to {@code out} and notices to {@code err}. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    var command = new CommandLine(new Hpca());
    for (CommandLine subcommand : command.getSubcommands().values()) {
      subcommand.getHelpSectionMap().put(SECTION_KEY_OPTION_LIST, new HelpSections());
    }
    int code =
        command
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((problem, arguments) -> reportUsage(problem))
            .setExecutionExceptionHandler(Hpca::reportBadInput)
            .execute(args);
    if (out.checkError()) {
      err.println("hpca: Cannot write the result: check the pipe or the disk that receives it.");
      code = ExitCode.SOFTWARE;
    }
    err.flush();
    return code;
  }

  private static int reportUsage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    command.getErr().println("hpca: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, command.getErr());
    if (command.getParent() == null) {
      command.usage(command.getErr());
    } else {
      command.getErr().println("See 'hpca " + command.getCommandName() + " --help'.");
    }
    return ExitCode.USAGE;
  }

  private static int reportBadInput(Exception problem, CommandLine command, ParseResult parsed)
      throws Exception {
    if (!(problem instanceof InvalidInputException
        || problem instanceof SolverException
        || problem instanceof UncheckedIOException)) {
      throw problem;
    }
    OptionNames.in("hpca: " + problem.getMessage())
        .lines()
        .map(TextTable::printable)
        .forEach(command.getErr()::println);
    return ExitCode.USAGE;
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"hpca " + Hpca.class.getPackage().getImplementationVersion()};
    }
  }
}
