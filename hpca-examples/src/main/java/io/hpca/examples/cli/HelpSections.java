package io.hpca.examples.cli;

import java.lang.reflect.Member;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's options under headings, by the class that declares each. */
final class HelpSections implements IHelpSectionRenderer {
  private static final String GENERAL = "General";

  private static final List<Map.Entry<Class<?>, String>> HEADINGS =
      List.of(
          Map.entry(InputOptions.class, "Market data"),
          Map.entry(StrategyOptions.class, "Choice of assets"),
          Map.entry(RiskOptions.class, "Your own risk model"),
          Map.entry(ConstraintOptions.class, "Weights"),
          Map.entry(GroupOptions.class, "Groups"),
          Map.entry(ScoreOptions.class, "Scores and tilts"),
          Map.entry(FitOptions.class, "Current holdings"),
          Map.entry(TradeOptions.class, "Trades and transaction costs"),
          Map.entry(OrderOptions.class, "Orders"),
          Map.entry(BacktestOptions.class, "Walk-forward settings"),
          Map.entry(ResultOptions.class, "Results"),
          Map.entry(SmallestKOptions.class, "The smallest k"),
          Map.entry(SolverOptions.class, "Loss and solver"),
          Map.entry(HpcaOptions.class, "hPCA"));

  @Override
  public String render(Help help) {
    Map<String, List<OptionSpec>> options =
        help.commandSpec().options().stream()
            .filter(option -> !option.hidden())
            .collect(Collectors.groupingBy(HelpSections::heading));
    Map<String, List<OptionSpec>> ordered = new LinkedHashMap<>();
    ordered.put(GENERAL, options.getOrDefault(GENERAL, List.of()));
    HEADINGS.forEach(
        entry -> ordered.put(entry.getValue(), options.getOrDefault(entry.getValue(), List.of())));
    var text = new StringBuilder();
    ordered.forEach(
        (heading, section) -> {
          if (!section.isEmpty()) {
            text.append(String.format("%n%s:%n", heading))
                .append(help.optionListExcludingGroups(section));
          }
        });
    return text.toString();
  }

  private static String heading(OptionSpec option) {
    return HEADINGS.stream()
        .filter(
            entry ->
                option.userObject() instanceof Member member
                    && member.getDeclaringClass() == entry.getKey())
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(GENERAL);
  }
}
