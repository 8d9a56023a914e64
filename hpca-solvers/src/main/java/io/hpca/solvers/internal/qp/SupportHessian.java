package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The Hessian among the assets of a solve, and the factorization of its block of free weights. Both
 * outlive the solve, so the next pays only for the assets that differ.
 *
 * <p>Each asset has a slot, and each free slot a position in the factorization.
 */
final class SupportHessian {
  /** Added, relative to the diagonal, where the objective's own diagonal gives less. */
  private static final double RIDGE = 1e-9;

  private static final int REMOVALS_BETWEEN_REBUILDS = 2000;

  final Cholesky factor = new Cholesky(0);

  private final ScaledObjective objective;
  private final Budget budget;
  private final boolean isFlat;
  private final int[] slots;

  /** Under a clipped loss, 1 for each row of the objective that is inside its clip, else 0. */
  private final double[] inside;

  private int size;
  private int removals;
  private int[] assets = {};
  private int[] positions = {};
  private int[] freeSlots = {};
  private double[][] rows = {};

  /** Makes the Hessian of the objective, or of a flat objective. */
  SupportHessian(ScaledProblem instance, boolean isFlat) {
    objective = instance.objective;
    budget = instance.budget;
    this.isFlat = isFlat;
    slots = new int[instance.assets];
    Arrays.fill(slots, -1);
    inside = new double[objective.rowCount];
    Arrays.fill(inside, 1);
  }

  /** The assets, by slot. */
  int[] assets() {
    return Arrays.copyOf(assets, size);
  }

  /** An asset's slot, or −1. */
  int slotOf(int asset) {
    return slots[asset];
  }

  int slotAt(int position) {
    return freeSlots[position];
  }

  double[] row(int slot) {
    return rows[slot];
  }

  /** What the factorization adds to a diagonal entry, which makes a singular block regular. */
  double ridge(int slot) {
    double own = isFlat ? 0 : 2 * objective.diagonal[assets[slot]];
    return Math.max(0, RIDGE * (rows[slot][slot] + 2) - own);
  }

  /** target += Hx. */
  void addProduct(double[] target, double[] x) {
    for (int slot = 0; slot < size; slot++) {
      if (x[slot] != 0) {
        budget.spend(size / 4 + 4);
        Vectors.add(target, x[slot], rows[slot], 0, size);
      }
    }
  }

  /** Gives slots to these assets alone. */
  void moveTo(int[] wanted) {
    boolean[] stays = new boolean[size];
    for (int asset : wanted) {
      if (slots[asset] >= 0) {
        stays[slots[asset]] = true;
      }
    }
    keepFree(stays);
    for (int slot = size - 1; slot >= 0; slot--) {
      if (!stays[slot]) {
        remove(slot);
      }
    }
    reserve(wanted.length);
    for (int asset : wanted) {
      if (slots[asset] < 0) {
        add(asset);
      }
    }
  }

  /** Makes the factorization that of these slots. */
  void freeOnly(boolean[] isFree) {
    keepFree(isFree);
    for (int slot = 0; slot < size; slot++) {
      if (isFree[slot] && positions[slot] < 0) {
        free(slot);
      }
    }
  }

  /** Takes every other slot out of the factorization, or empties it if that is cheaper. */
  private void keepFree(boolean[] stays) {
    int leaving = 0;
    for (int position = 0; position < factor.size(); position++) {
      leaving += stays[freeSlots[position]] ? 0 : 1;
    }
    if (3 * leaving > factor.size() || removals > REMOVALS_BETWEEN_REBUILDS) {
      clearFactor();
    }
    for (int position = factor.size() - 1; position >= 0; position--) {
      if (!stays[freeSlots[position]]) {
        fix(freeSlots[position], List.of());
      }
    }
  }

  /** Appends a slot to the factorization, and returns the triangle's new column. */
  double[] free(int slot) {
    int last = factor.size();
    budget.spend((long) last * last / 8 + 12L * last + 20);
    double[] column = new double[last + 1];
    freeSlots[last] = slot;
    positions[slot] = last;
    for (int position = 0; position <= last; position++) {
      column[position] = rows[slot][freeSlots[position]];
    }
    column[last] += ridge(slot);
    factor.append(column, RIDGE * (rows[slot][slot] + 2) / 2);
    return column;
  }

  /** Takes a slot out of the factorization, as {@link Cholesky#remove} does. */
  void fix(int slot, Iterable<double[]> images) {
    int position = positions[slot];
    long after = (long) factor.size() - position;
    budget.spend(after * (factor.size() / 4 + 30L));
    factor.remove(position, images);
    positions[slot] = -1;
    for (; position < factor.size(); position++) {
      freeSlots[position] = freeSlots[position + 1];
      positions[freeSlots[position]] = position;
    }
    removals++;
  }

  /** Under a clipped loss, makes this the Hessian where Gw has these values. */
  void expandAt(double[] activeReturns) {
    double[] loadings = new double[size];
    for (int r = 0; r < inside.length; r++) {
      double change = (objective.clip(r, activeReturns[r]) == activeReturns[r] ? 1 : 0) - inside[r];
      if (change != 0) {
        budget.spend((long) size * (size / 4 + 8));
        inside[r] += change;
        for (int slot = 0; slot < size; slot++) {
          loadings[slot] = objective.column(assets[slot])[r];
        }
        for (int slot = 0; slot < size; slot++) {
          Vectors.add(rows[slot], 2 * change * loadings[slot], loadings);
        }
        clearFactor();
      }
    }
  }

  private void clearFactor() {
    factor.clear();
    Arrays.fill(positions, -1);
    removals = 0;
  }

  private void reserve(int count) {
    if (count > assets.length) {
      int capacity = count + count / 4 + 2;
      assets = Arrays.copyOf(assets, capacity);
      positions = Arrays.copyOf(positions, capacity);
      freeSlots = Arrays.copyOf(freeSlots, capacity);
      rows = Arrays.copyOf(rows, capacity);
      Arrays.setAll(rows, r -> r < size ? Arrays.copyOf(rows[r], capacity) : new double[capacity]);
      factor.enlarge(capacity);
    }
  }

  private void add(int asset) {
    assets[size] = asset;
    double[] entries = entries(asset, Arrays.copyOf(assets, size + 1));
    for (int slot = 0; slot <= size; slot++) {
      rows[size][slot] = 2 * entries[slot];
      rows[slot][size] = 2 * entries[slot];
    }
    positions[size] = -1;
    slots[asset] = size++;
  }

  private double[] entries(int asset, int[] others) {
    budget.spend(4L * others.length + 20);
    if (isFlat) {
      return new double[others.length];
    }
    return objective.isQuadratic
        ? objective.entries(asset, others)
        : objective.entries(asset, others, inside);
  }

  /** The last slot moves into the vacant one. */
  private void remove(int slot) {
    int last = --size;
    int asset = assets[slot];
    double[] vacant = rows[slot];
    rows[slot] = rows[last];
    rows[last] = vacant;
    for (int other = 0; other < size; other++) {
      rows[other][slot] = rows[other][last];
    }
    assets[slot] = assets[last];
    slots[assets[slot]] = slot;
    slots[asset] = -1;
    positions[slot] = positions[last];
    if (positions[slot] >= 0) {
      freeSlots[positions[slot]] = slot;
    }
  }
}
