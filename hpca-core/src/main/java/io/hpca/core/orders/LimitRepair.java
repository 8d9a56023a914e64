package io.hpca.core.orders;

import io.hpca.core.orders.Allocation.ShareRange;
import io.hpca.core.tracking.Limit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves rounded positions by whole lots until they keep the portfolio's limits, where it can.
 *
 * <p>Bounds on single assets give each position a range, and the rounding is repeated within those.
 * A local search then lessens what is left of the excess, by changing one order or two. A change
 * stays only if it leads to fewer limits being passed, so a limit out of reach distorts nothing.
 */
final class LimitRepair {
  /** What solvers leave over, in weight. */
  private static final double TOLERANCE = 1e-8;

  /** The search ends after this many moves in a row that bring no limit within its range. */
  private static final int PATIENCE = 20;

  /** A limit over the positions, divided by its largest coefficient so as to be in weight. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record ScaledLimit(Limit limit, double[] coefficients, double lower, double upper) {
    /** How far a value lies above the range (above 0) or below it (below 0). */
    double excess(double value) {
      return value > upper + TOLERANCE
          ? value - upper
          : value < lower - TOLERANCE ? value - lower : 0;
    }
  }

  /** One position's new size, and the weight that it gains. */
  private record Resizing(int index, BigDecimal shares, double weight) {}

  /**
   * Changes to make together.
   *
   * @param relief the fall in the rows' total excess
   * @param drift the rise in the squared distance from the target weights
   */
  private record Adjustment(List<Resizing> changes, double relief, double drift) {
    boolean beats(@Nullable Adjustment other) {
      double tie = TOLERANCE / 100;
      return relief > tie
          && (other == null
              || relief > other.relief + tie
              || (relief > other.relief - tie && drift < other.drift));
    }
  }

  private final Allocation allocation;
  private final List<OrderLine> positions;
  private final List<ScaledLimit> rows;

  /** For each position, the rows in which it has a coefficient. */
  private final int[][] rowsOf;

  private final double[] values;
  private double base;
  private List<BigDecimal> best = List.of();
  private long fewestPassed = Long.MAX_VALUE;

  LimitRepair(Allocation allocation, List<Limit> limits) {
    this.allocation = allocation;
    this.positions = allocation.positions;
    this.rows = limits.stream().map(limit -> row(limit, allocation.positions)).toList();
    this.values = new double[rows.size()];
    this.rowsOf = new int[positions.size()][];
    for (int i = 0; i < rowsOf.length; i++) {
      int index = i;
      rowsOf[i] =
          IntStream.range(0, rows.size())
              .filter(r -> rows.get(r).coefficients[index] != 0)
              .toArray();
    }
  }

  private static ScaledLimit row(Limit limit, List<OrderLine> positions) {
    double largest = limit.coefficients().values().stream().mapToDouble(Math::abs).max().orElse(0);
    double scale = largest > 0 ? largest : 1;
    return new ScaledLimit(
        limit,
        positions.stream()
            .mapToDouble(position -> limit.coefficients().getOrDefault(position.asset, 0.0) / scale)
            .toArray(),
        limit.lower() / scale,
        limit.upper() / scale);
  }

  /** Leaves the allocation at the best positions found, and gives the limits that they pass. */
  List<Limit> run() {
    keepIfBest();
    if (fewestPassed > 0) {
      if (!allocation.round(position -> bounds(positions.indexOf(position)))) {
        restoreBest();
      }
      keepIfBest();
      search();
      restoreBest();
      reinvest();
    }
    return passed().mapToObj(r -> rows.get(r).limit).toList();
  }

  /** The position's own range, narrowed by each bound on it alone that some lot can meet. */
  private ShareRange bounds(int index) {
    OrderLine position = positions.get(index);
    BigDecimal least = position.least;
    BigDecimal most = position.most;
    for (int r : rowsOf[index]) {
      ScaledLimit row = rows.get(r);
      if (row.limit.coefficients().size() == 1) {
        boolean positive = row.coefficients[index] > 0;
        double lower = (positive ? row.lower : -row.upper) - TOLERANCE / 2;
        double upper = (positive ? row.upper : -row.lower) + TOLERANCE / 2;
        BigDecimal from = least.max(position.atLeast(money(Math.max(0, Math.min(2, lower)))));
        BigDecimal to = most.min(position.atMost(money(Math.max(0, Math.min(2, upper)))));
        if (from.compareTo(to) <= 0) {
          least = from;
          most = to;
        }
      }
    }
    return new ShareRange(least, most);
  }

  private void search() {
    int idle = 0;
    while (fewestPassed > 0 && idle < PATIENCE) {
      Adjustment move = bestMove();
      if (move == null) {
        return;
      }
      move.changes.forEach(change -> positions.get(change.index).shares = change.shares);
      idle = keepIfBest() ? 0 : idle + 1;
    }
  }

  /** Spends what the repair has freed, the largest shortfall first, where no limit objects. */
  private void reinvest() {
    Set<Integer> tolerated = passed().boxed().collect(Collectors.toSet());
    for (OrderLine position :
        positions.stream().sorted(Comparator.comparing(OrderLine::shortfall).reversed()).toList()) {
      BigDecimal before = position.shares;
      BigDecimal wanted = position.atLeast(position.target).min(position.most);
      BigDecimal shares = position.affordable(allocation.spare(), wanted);
      if (shares.compareTo(before) > 0) {
        double excess = totalExcess();
        position.shares = shares;
        measure();
        if (!passed().allMatch(tolerated::contains) || totalExcess() > excess + TOLERANCE) {
          position.shares = before;
          measure();
        }
      }
    }
  }

  private double totalExcess() {
    return passed().mapToDouble(r -> Math.abs(rows.get(r).excess(values[r]))).sum();
  }

  /** One order changed, or if none helps, two. */
  private @Nullable Adjustment bestMove() {
    BigDecimal spare = allocation.spare();
    List<Resizing> remedies = remedies();
    Adjustment found = null;
    for (Resizing change : remedies) {
      if (outlay(change).compareTo(spare) <= 0) {
        found = better(found, List.of(change));
      }
    }
    if (found != null) {
      return found;
    }
    for (Resizing change : remedies) {
      BigDecimal left = spare.subtract(outlay(change));
      for (int other = 0; other < positions.size(); other++) {
        Resizing offset = other == change.index ? null : offset(change, other, left);
        if (offset != null && outlay(offset).compareTo(left) <= 0) {
          found = better(found, List.of(change, offset));
        }
      }
    }
    return found;
  }

  /** For each position in a passed row: one lot toward the range, and enough lots to reach it. */
  private List<Resizing> remedies() {
    var remedies = new LinkedHashSet<Resizing>();
    for (int r : passed().toArray()) {
      ScaledLimit row = rows.get(r);
      for (int i = 0; i < positions.size(); i++) {
        if (row.coefficients[i] != 0) {
          double needed = -row.excess(values[r]) / row.coefficients[i];
          remedies.add(shift(i, Math.signum(needed) * TOLERANCE));
          remedies.add(shift(i, Math.max(-1, Math.min(1, needed))));
        }
      }
    }
    return remedies.stream().filter(change -> change.weight != 0).toList();
  }

  /** The change of another position that pays for a purchase, or that makes up for the first. */
  private @Nullable Resizing offset(Resizing first, int index, BigDecimal cash) {
    OrderLine position = positions.get(index);
    Resizing opposite = shift(index, -first.weight);
    BigDecimal ceiling = cash.signum() < 0 ? position.shares : opposite.shares;
    Resizing offset = change(index, position.affordable(cash, ceiling));
    return offset.weight == 0 ? null : offset;
  }

  /** Changes a position by at least {@code weight}, as far as its own range allows. */
  private Resizing shift(int index, double weight) {
    OrderLine position = positions.get(index);
    BigDecimal value = position.value().add(money(weight));
    return change(index, weight > 0 ? position.atLeast(value) : position.atMost(value));
  }

  private Resizing change(int index, BigDecimal wanted) {
    OrderLine position = positions.get(index);
    BigDecimal shares =
        wanted.max(position.least.min(position.shares)).min(position.most.max(position.shares));
    return new Resizing(index, shares, weight(position.valueOf(shares.subtract(position.shares))));
  }

  private BigDecimal outlay(Resizing change) {
    return positions.get(change.index).extraOutlay(change.shares);
  }

  private @Nullable Adjustment better(@Nullable Adjustment found, List<Resizing> changes) {
    double relief = 0;
    double drift = 0;
    List<Resizing> earlier = new ArrayList<>();
    for (Resizing change : changes) {
      for (int r : rowsOf[change.index]) {
        ScaledLimit row = rows.get(r);
        double before = values[r];
        for (Resizing made : earlier) {
          before += row.coefficients[made.index] * made.weight;
        }
        double after = before + row.coefficients[change.index] * change.weight;
        relief += Math.abs(row.excess(before)) - Math.abs(row.excess(after));
      }
      drift +=
          change.weight * (change.weight - 2 * weight(positions.get(change.index).shortfall()));
      earlier.add(change);
    }
    var move = new Adjustment(changes, relief, drift);
    return move.beats(found) ? move : found;
  }

  private boolean keepIfBest() {
    measure();
    long count = passed().count();
    if (count >= fewestPassed) {
      return false;
    }
    fewestPassed = count;
    best = positions.stream().map(position -> position.shares).toList();
    return true;
  }

  private void restoreBest() {
    for (int i = 0; i < positions.size(); i++) {
      positions.get(i).shares = best.get(i);
    }
    measure();
  }

  private void measure() {
    base = Math.max(Double.MIN_NORMAL, allocation.base().doubleValue());
    Arrays.fill(values, 0);
    for (int i = 0; i < positions.size(); i++) {
      double weight = weight(positions.get(i).value());
      for (int r : rowsOf[i]) {
        values[r] += rows.get(r).coefficients[i] * weight;
      }
    }
  }

  private IntStream passed() {
    return IntStream.range(0, rows.size()).filter(r -> rows.get(r).excess(values[r]) != 0);
  }

  private double weight(BigDecimal money) {
    return money.doubleValue() / base;
  }

  private BigDecimal money(double weight) {
    return BigDecimal.valueOf(weight * base);
  }
}
