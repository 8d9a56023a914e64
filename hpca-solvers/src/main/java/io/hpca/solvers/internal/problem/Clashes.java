package io.hpca.solvers.internal.problem;

import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Group;
import io.hpca.solvers.spi.TrackingProblem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Proves by counting that constraints cannot be met together, and says which. A tree search could
 * take for ever over the same proofs.
 */
public final class Clashes {
  private static final double SLACK = 1e-10;

  private final TrackingProblem problem;
  private final int[] everyAsset;
  private final int k;

  private Clashes(TrackingProblem problem) {
    this.problem = problem;
    everyAsset = IntStream.range(0, problem.assets().size()).toArray();
    k = problem.k();
  }

  /** The clash and its remedy, if counting finds one. */
  public static Optional<String> find(TrackingProblem problem) {
    var clashes = new Clashes(problem);
    return clashes
        .amongRequired()
        .or(clashes::amongWeights)
        .or(clashes::withinAGroup)
        .or(clashes::acrossGroups)
        .or(clashes::inTurnover);
  }

  /** A fraction as a percentage, with the digits that it needs. */
  public static String percent(double fraction) {
    var rounded = new BigDecimal(100 * fraction, new MathContext(9));
    return rounded.stripTrailingZeros().toPlainString() + "%";
  }

  /** A computed fraction as a percentage, to four digits. */
  static String rounded(double fraction) {
    return percent(new BigDecimal(fraction, new MathContext(4)).doubleValue());
  }

  private Optional<String> amongRequired() {
    int count = required(everyAsset).length;
    if (count > k) {
      return clash("%s assets are required, but k is %s: raise k or require fewer", count, k);
    }
    double floor = floor(everyAsset);
    return floor > 1 + SLACK
        ? clash("The required assets' minimum weights sum to %s: lower them", percent(floor))
        : Optional.empty();
  }

  private Optional<String> amongWeights() {
    int needed = holdingsToReach(everyAsset, 1);
    if (needed > everyAsset.length) {
      return clash(
          "The maximum weights of the %s eligible assets sum to only %s: raise the maximum weight",
          everyAsset.length, percent(room(everyAsset, everyAsset.length)));
    }
    if (needed > k) {
      return clash(
          "k = %s holdings with a maximum weight of up to %s reach only %s: raise k to %s or more,"
              + " or raise the maximum weight",
          k,
          percent(Arrays.stream(everyAsset).mapToDouble(problem::maxWeight).max().orElseThrow()),
          percent(room(everyAsset, k)),
          needed);
    }
    double least = floor(everyAsset);
    if (problem.features().contains(Feature.MIN_WEIGHT)) {
      int optional = needed - required(everyAsset).length;
      least += optional(everyAsset).mapToDouble(problem::minWeight).sorted().limit(optional).sum();
    }
    return least > 1 + SLACK
        ? clash(
            "The maximum weight calls for %s holdings or more, which at the minimum weight sum to"
                + " %s: lower the minimum weight or raise the maximum weight",
            needed, percent(least))
        : Optional.empty();
  }

  private Optional<String> withinAGroup() {
    for (Group group : problem.groups()) {
      int[] members = group.members();
      double room = room(members, k);
      if (room < group.min() - SLACK) {
        return clash(
            "The group %s needs %s, but its %s eligible assets can hold only %s under k and the"
                + " maximum weight: lower the group's minimum",
            group.name(), percent(group.min()), members.length, percent(room));
      }
      if (floor(members) > group.max() + SLACK) {
        return clash(
            "The group %s may hold %s, but its required assets need %s: raise the group's maximum",
            group.name(), percent(group.max()), percent(floor(members)));
      }
    }
    return Optional.empty();
  }

  private Optional<String> acrossGroups() {
    return amongMinima().or(this::amongMaxima);
  }

  private Optional<String> amongMinima() {
    List<Group> groups = disjoint(group -> group.min() > 0);
    if (groups.isEmpty()) {
      return Optional.empty();
    }
    int[] others = outside(groups);
    double weight = floor(others);
    int holdings = required(others).length;
    for (Group group : groups) {
      weight += Math.max(group.min(), floor(group.members()));
      holdings += holdingsToReach(group.members(), group.min());
    }
    String subject =
        names(groups) + (required(everyAsset).length > 0 ? " and the required assets" : "");
    if (weight > 1 + SLACK) {
      return clash("The minimum weights of %s sum to %s: lower them", subject, percent(weight));
    }
    return holdings > k
        ? clash(
            "The minimum weights of %s call for %s holdings, but k is %s: raise k or drop a minimum",
            subject, holdings, k)
        : Optional.empty();
  }

  /** Within disjoint groups each further holding adds less, so the greedy choice holds the most. */
  private Optional<String> amongMaxima() {
    List<Group> groups = disjoint(group -> group.max() < 1);
    if (groups.isEmpty()) {
      return Optional.empty();
    }
    List<Double> gains = new ArrayList<>();
    Arrays.stream(outside(groups)).forEach(asset -> gains.add(problem.maxWeight(asset)));
    for (Group group : groups) {
      double left = group.max();
      for (double cap : descending(Arrays.stream(group.members()), problem::maxWeight)) {
        gains.add(Math.min(cap, left));
        left -= Math.min(cap, left);
      }
    }
    double most =
        gains.stream().sorted(Comparator.reverseOrder()).limit(k).mapToDouble(x -> x).sum();
    return most < 1 - SLACK
        ? clash(
            "Under the maximum weights of %s, k = %s holdings reach only %s: raise a maximum or k",
            names(groups), k, percent(most))
        : Optional.empty();
  }

  private Optional<String> inTurnover() {
    if (problem.maxTurnover() >= 1) {
      return Optional.empty();
    }
    IntToDoubleFunction keepable = i -> Math.min(problem.holding(i), problem.maxWeight(i));
    double sold = 1 - most(everyAsset, k, keepable);
    if (sold > problem.maxTurnover() + SLACK) {
      return clash(
          "Turnover is capped at %s, but %s must be sold (holdings that are not eligible, exceed"
              + " their maximum weight or do not fit in k = %s): raise the cap on turnover",
          percent(problem.maxTurnover()), percent(sold), k);
    }
    double bought =
        Arrays.stream(required(everyAsset))
            .mapToDouble(asset -> Math.max(0, problem.minWeight(asset) - problem.holding(asset)))
            .sum();
    return bought > problem.maxTurnover() + SLACK
        ? clash(
            "Turnover is capped at %s, but %s of required assets must be bought: raise the cap on"
                + " turnover",
            percent(problem.maxTurnover()), percent(bought))
        : Optional.empty();
  }

  private int[] required(int[] assets) {
    return Arrays.stream(assets).filter(problem::isRequired).toArray();
  }

  private IntStream optional(int[] assets) {
    return Arrays.stream(assets).filter(asset -> !problem.isRequired(asset));
  }

  private double floor(int[] assets) {
    return Arrays.stream(required(assets)).mapToDouble(problem::minWeight).sum();
  }

  private double room(int[] assets, int holdings) {
    return most(assets, holdings, problem::maxWeight);
  }

  /** The greatest total of some amount over this many holdings, the required ones among them. */
  private double most(int[] assets, int holdings, IntToDoubleFunction amount) {
    int[] required = required(assets);
    return Arrays.stream(required).mapToDouble(amount).sum()
        + Arrays.stream(descending(optional(assets), amount))
            .limit(holdings - required.length)
            .sum();
  }

  /** The fewest holdings that can have this weight, or more than there are if none can. */
  private int holdingsToReach(int[] assets, double weight) {
    int count = required(assets).length;
    double room = room(assets, count);
    for (double cap : descending(optional(assets), problem::maxWeight)) {
      if (room >= weight - SLACK) {
        return count;
      }
      room += cap;
      count++;
    }
    return room >= weight - SLACK ? count : count + 1;
  }

  private static double[] descending(IntStream assets, IntToDoubleFunction amount) {
    return assets
        .mapToDouble(asset -> -amount.applyAsDouble(asset))
        .sorted()
        .map(x -> -x)
        .toArray();
  }

  /** Those of the wanted groups that overlap no earlier one that was taken. */
  private List<Group> disjoint(Predicate<Group> wanted) {
    var taken = new BitSet();
    List<Group> groups = new ArrayList<>();
    for (Group group : problem.groups()) {
      if (wanted.test(group) && Arrays.stream(group.members()).noneMatch(taken::get)) {
        Arrays.stream(group.members()).forEach(taken::set);
        groups.add(group);
      }
    }
    return groups;
  }

  private int[] outside(List<Group> groups) {
    var inside = new BitSet();
    groups.forEach(group -> Arrays.stream(group.members()).forEach(inside::set));
    return Arrays.stream(everyAsset).filter(asset -> !inside.get(asset)).toArray();
  }

  private static String names(List<Group> groups) {
    String noun = groups.size() == 1 ? "the group " : "the groups ";
    return groups.stream().map(Group::name).collect(Collectors.joining(", ", noun, ""));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
  private static Optional<String> clash(String format, Object... values) {
    return Optional.of(format.formatted(values) + ".");
  }
}
