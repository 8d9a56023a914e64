package io.hpca.solvers.internal.heuristic;

import io.hpca.solvers.internal.qp.MoveRanking;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ranks the changes of stance from one candidate that stay within k and the limit on trades. */
final class TradeMoves {
  private static final Stance[] STANCES = Stance.values();

  /** A kind is a move's effect on the holdings, on the trades, and on the sign of the cash. */
  private static final int KINDS = 3 * 3 * 2;

  private static final int BEST_OF_EACH_KIND = 5;
  private static final int LONGEST_PLAN = 6;

  /** A new stance for one asset, with what it does to the objective, the weight and the counts. */
  record Move(int asset, Stance stance, double change, double shift, int holdings, int trades) {}

  private record Plan(List<Move> moves, double change) {}

  private final ScaledProblem instance;
  private final TrialPortfolio from;
  private final MoveEstimates estimates;
  private final int spareHoldings;
  private final int spareTrades;
  private final int newcomers;

  /** How readily the weights that are free take up cash: the sum of their inverse curvatures. */
  private final double give;

  /** The best moves of each kind, the best first. */
  private final List<Move> best = new ArrayList<>();

  TradeMoves(ScaledProblem instance, TrialPortfolio from) {
    this.instance = instance;
    this.from = from;
    double unhedged = MoveEstimates.UNHEDGED;
    // Outside the constraints the penalty, not the risk, is what limits the size of a move.
    estimates =
        new MoveEstimates(instance, from, from.isFeasible() ? unhedged : WeightSolver.PENALTY);
    spareHoldings = instance.k - from.support().length;
    spareTrades = instance.maxTrades - instance.trades(from);
    newcomers = instance.newcomers(from.support());
    give =
        Arrays.stream(from.support())
            .filter(asset -> stanceOf(asset) != Stance.KEEP)
            .mapToDouble(asset -> 1 / estimates.curvature(asset))
            .sum();
    shortlist();
  }

  Stance stanceOf(int asset) {
    return Stance.of(instance, asset, estimates.weights[asset]);
  }

  Move move(int asset, Stance stance) {
    double weight =
        estimates.bestWeight(asset, stance.floor(instance, asset), stance.ceiling(instance, asset));
    Stance now = stanceOf(asset);
    return new Move(
        asset,
        stance,
        estimates.change(asset, weight),
        weight - estimates.weights[asset],
        stance.holdings() - now.holdings(),
        stance.trades(instance, asset) - now.trades(instance, asset));
  }

  private void shortlist() {
    instance.budget.spend(60L * instance.assets);
    var kinds = new MoveRanking[KINDS];
    Arrays.setAll(kinds, kind -> new MoveRanking(BEST_OF_EACH_KIND));
    for (int asset = 0; asset < instance.assets; asset++) {
      for (int choice = 0; choice < STANCES.length; choice++) {
        Stance stance = STANCES[choice];
        if (stance != stanceOf(asset) && stance.isOpenTo(instance, asset)) {
          Move move = move(asset, stance);
          int kind = 6 * (move.holdings + 1) + 2 * (move.trades + 1) + (move.shift > 0 ? 1 : 0);
          kinds[kind].offer(move.change + charge(List.of(move)), choice, asset);
        }
      }
    }
    for (MoveRanking kind : kinds) {
      for (int rank = 0; rank < kind.size(); rank++) {
        best.add(move(kind.in(rank), STANCES[kind.out(rank)]));
      }
    }
    best.sort(Comparator.comparingDouble(Move::change));
  }

  /** The sets of moves that promise a gain, the most promising first. */
  List<List<Move>> plans(int count) {
    instance.budget.spend(40L * best.size() * best.size());
    List<Plan> plans = new ArrayList<>();
    for (int first = 0; first < best.size() && best.get(first).change < 0; first++) {
      consider(List.of(best.get(first)), plans);
      for (Move second : best.subList(first + 1, best.size())) {
        if (second.asset != best.get(first).asset) {
          consider(List.of(best.get(first), second), plans);
        }
      }
    }
    plans.sort(Comparator.comparingDouble(Plan::change));
    List<List<Move>> chosen = new ArrayList<>();
    for (int rank = 0; rank < plans.size() && chosen.size() < count; rank++) {
      // Several seeds can be completed to one plan.
      double change = plans.get(rank).change;
      if (rank == 0 || change - plans.get(rank - 1).change > -1e-12 * change) {
        chosen.add(plans.get(rank).moves);
      }
    }
    return chosen;
  }

  private void consider(List<Move> seed, List<Plan> plans) {
    List<Move> moves = completed(seed);
    double change = charge(moves);
    double cash = 0;
    double takers = give;
    for (Move move : moves) {
      change += move.change;
      cash += move.shift;
      boolean isFixed = move.stance == Stance.OUT || move.stance == Stance.KEEP;
      takers += isFixed ? 0 : 1 / estimates.curvature(move.asset);
    }
    change += from.isFeasible() ? cash * cash / (takers + 1e-9) : 0;
    if (change < 0) {
      plans.add(new Plan(moves, change));
    }
  }

  /** These moves and the cheapest others that restore the counts, or none if that fails. */
  List<Move> completed(List<Move> seed) {
    List<Move> moves = new ArrayList<>(seed);
    int holdings = spareHoldings;
    int trades = spareTrades;
    for (Move move : seed) {
      holdings -= move.holdings;
      trades -= move.trades;
    }
    while (holdings < 0 || trades < 0) {
      Move mend = moves.size() < LONGEST_PLAN ? cheapestMend(moves, holdings) : null;
      if (mend == null) {
        return List.of();
      }
      moves.add(mend);
      holdings -= mend.holdings;
      trades -= mend.trades;
    }
    return moves;
  }

  private @Nullable Move cheapestMend(List<Move> moves, int holdings) {
    for (Move move : best) {
      boolean helps =
          holdings < 0 ? move.holdings < 0 : move.trades < 0 && move.holdings <= holdings;
      if (helps && !touches(moves, move.asset)) {
        return move;
      }
    }
    return null;
  }

  static boolean touches(List<Move> moves, int asset) {
    for (Move move : moves) {
      if (move.asset == asset) {
        return true;
      }
    }
    return false;
  }

  private double charge(List<Move> moves) {
    int count = newcomers;
    for (Move move : moves) {
      count += move.holdings * instance.newness(move.asset);
    }
    return instance.charge(count) - instance.charge(newcomers);
  }
}
