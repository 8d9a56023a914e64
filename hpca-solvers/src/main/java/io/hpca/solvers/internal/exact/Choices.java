package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The stances that a node of the search tree leaves to each asset, as a set of bits. Without a rule
 * on trades, buying stands for every way to be held.
 */
final class Choices {
  @SuppressWarnings("MutablePublicArray") // Read in the innermost loops, and never altered.
  static final Stance[] STANCES = Stance.values();

  static final int OUT = Stance.OUT.bit();

  /** How a node differs from its parent: for some assets, the index and then the stances left. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Path(@Nullable Path parent, int[] changes) {
    Path then(int asset, int stances) {
      return new Path(this, new int[] {asset, stances});
    }
  }

  private final ScaledProblem instance;
  private final byte[] stances;

  private Choices(ScaledProblem instance, byte[] stances) {
    this.instance = instance;
    this.stances = stances;
  }

  /** What each asset's own bounds allow. */
  static Choices root(ScaledProblem instance) {
    byte[] stances = new byte[instance.assets];
    for (int asset = 0; asset < stances.length; asset++) {
      int open = instance.isRequired[asset] ? 0 : OUT;
      if (instance.hasTradeRules) {
        for (Stance stance : STANCES) {
          open |= stance.isOpenTo(instance, asset) ? stance.bit() : 0;
        }
      } else if (instance.max[asset] > 0) {
        open |= Stance.BUY.bit();
      }
      stances[asset] = (byte) open;
    }
    return new Choices(instance, stances);
  }

  /** A copy with the decisions of a path. */
  Choices after(@Nullable Path path) {
    var copy = new Choices(instance, stances.clone());
    for (Path step = path; step != null; step = step.parent()) {
      for (int i = 0; i < step.changes().length; i += 2) {
        copy.restrict(step.changes()[i], step.changes()[i + 1]);
      }
    }
    return copy;
  }

  /** Extends the path that led to some earlier choices, so that it leads to these. */
  Path since(Choices earlier, @Nullable Path path) {
    IntStream.Builder changes = IntStream.builder();
    for (int asset = 0; asset < stances.length; asset++) {
      if (stances[asset] != earlier.stances[asset]) {
        changes.add(asset).add(stances[asset]);
      }
    }
    return new Path(path, changes.build().toArray());
  }

  int of(int asset) {
    return stances[asset];
  }

  void restrict(int asset, int allowed) {
    stances[asset] = (byte) (stances[asset] & allowed);
  }

  boolean allows(int asset, Stance stance) {
    return (stances[asset] & stance.bit()) != 0;
  }

  /** Whether these stances are some of the asset's, but not all. */
  boolean isSplitBy(int asset, int some) {
    return (stances[asset] & some) != 0 && (stances[asset] & ~some) != 0;
  }

  boolean mustHold(int asset) {
    return (stances[asset] & OUT) == 0;
  }

  boolean mayHold(int asset) {
    return (stances[asset] & ~OUT) != 0;
  }

  /** The stances in which an asset is not traded. */
  int untraded(int asset) {
    return Stance.KEEP.bit() | (Stance.OUT.trades(instance, asset) == 0 ? OUT : 0);
  }

  double floor(int asset, Stance stance) {
    return stance == Stance.BUY && !instance.hasTradeRules
        ? instance.min[asset]
        : stance.floor(instance, asset);
  }

  /** The least weight in any stance that is left. */
  double floor(int asset) {
    double floor = 1;
    for (Stance stance : STANCES) {
      floor = allows(asset, stance) ? Math.min(floor, floor(asset, stance)) : floor;
    }
    return floor;
  }

  /** The greatest weight in any stance that is left. */
  double ceiling(int asset) {
    double ceiling = 0;
    for (Stance stance : STANCES) {
      ceiling =
          allows(asset, stance) ? Math.max(ceiling, stance.ceiling(instance, asset)) : ceiling;
    }
    return ceiling;
  }

  /** Whether every weight of a candidate lies between its floor and its ceiling. */
  boolean spans(TrialPortfolio candidate) {
    double[] weights = candidate.dense(stances.length);
    for (int asset = 0; asset < stances.length; asset++) {
      if ((weights[asset] > 0 || mustHold(asset))
          && (weights[asset] < floor(asset) || weights[asset] > ceiling(asset))) {
        return false;
      }
    }
    return true;
  }

  /** Once the holdings or the trades are used up, denies them to the rest. False on a clash. */
  boolean propagate() {
    for (boolean changed = true; changed; ) {
      instance.budget.spend(4L * stances.length);
      int held = 0;
      int traded = 0;
      for (int asset = 0; asset < stances.length; asset++) {
        if (stances[asset] == 0) {
          return false;
        }
        held += mustHold(asset) ? 1 : 0;
        traded += instance.hasTradeRules && (stances[asset] & untraded(asset)) == 0 ? 1 : 0;
      }
      if (held > instance.k || traded > instance.maxTrades) {
        return false;
      }
      changed =
          (held == instance.k && settleAll(asset -> OUT))
              || (traded == instance.maxTrades && settleAll(this::untraded));
    }
    return true;
  }

  /** Confines to these stances each asset that can take them, and says whether any changed. */
  private boolean settleAll(IntUnaryOperator sparing) {
    boolean changed = false;
    for (int asset = 0; asset < stances.length; asset++) {
      if (isSplitBy(asset, sparing.applyAsInt(asset))) {
        restrict(asset, sparing.applyAsInt(asset));
        changed = true;
      }
    }
    return changed;
  }
}
