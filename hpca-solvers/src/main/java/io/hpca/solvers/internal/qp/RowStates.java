package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;

/**
 * The rows along the path of a {@link ParametricQp}. An active row rests at a bound while its
 * multiplier moves; an inactive one has no multiplier, and its level moves between the bounds.
 */
final class RowStates {
  final double[] multipliers;
  final double[] multiplierSteps;

  /** Each row's true value less its level. */
  final double[] residuals;

  private final SupportRows rows;
  private final KktSystem system;
  private final boolean[] isActive;
  private final double[] levels;
  private final double[] levelSteps;

  /** Takes over the multipliers, and activates the equalities and the rows that have one. */
  RowStates(SupportRows rows, double[] multipliers, KktSystem system) {
    this.rows = rows;
    this.multipliers = multipliers;
    this.system = system;
    multiplierSteps = new double[rows.count];
    residuals = new double[rows.count];
    isActive = new boolean[rows.count];
    levels = new double[rows.count];
    levelSteps = new double[rows.count];
    for (int row = 0; row < rows.count; row++) {
      if (multipliers[row] != 0 || rows.lower[row] == rows.upper[row]) {
        activate(row, multipliers[row] > 0);
      }
    }
  }

  boolean isActive(int row) {
    return isActive[row];
  }

  /** Takes the rows' true values, and gives them to the inactive levels as far as bounds allow. */
  void measure(double[] values, double softness) {
    for (int row = 0; row < rows.count; row++) {
      if (!isActive[row]) {
        levels[row] = Vectors.clamp(values[row], rows.lower[row], rows.upper[row]);
      }
      residuals[row] = values[row] - levels[row] - softness * multipliers[row];
    }
  }

  void moveMultipliersOffZero(NextEvent event) {
    for (int row = 0; row < rows.count; row++) {
      if (isActive[row] && multipliers[row] == 0) {
        multipliers[row] = side(row) * event.inwards(0, 0, 1, 0);
      }
    }
  }

  void moveLevelsOffBounds(NextEvent event) {
    for (int row = 0; row < rows.count; row++) {
      if (!isActive[row]) {
        double shift = event.inwards(levels[row], rows.lower[row], rows.upper[row], residuals[row]);
        levels[row] += shift;
        residuals[row] -= shift;
      }
    }
  }

  /** Works out how the inactive levels follow a step that clears this share of the residuals. */
  void follow(double[] weightSteps, double cleared) {
    for (int row = 0; row < rows.count; row++) {
      if (!isActive[row]) {
        levelSteps[row] =
            cleared * residuals[row]
                + Vectors.dot(rows.coefficients[row], weightSteps, 0, weightSteps.length);
      }
    }
  }

  /** Offers each row's events, numbered from {@code first}. */
  void offerEvents(NextEvent event, int first) {
    for (int row = 0; row < rows.count; row++) {
      if (isActive[row]) {
        double room = Math.abs(multipliers[row]);
        event.consider(first + row, side(row) < 0, room, -side(row) * multiplierSteps[row]);
      } else {
        event.consider(first + row, true, rows.upper[row] - levels[row], levelSteps[row]);
        event.consider(first + row, false, levels[row] - rows.lower[row], -levelSteps[row]);
      }
    }
  }

  void move(double share, double residualLeft) {
    for (int row = 0; row < rows.count; row++) {
      residuals[row] *= residualLeft;
      if (isActive[row]) {
        double moved = multipliers[row] + share * multiplierSteps[row];
        multipliers[row] = side(row) * moved < 0 ? 0 : moved;
      } else {
        levels[row] += share * levelSteps[row];
      }
    }
  }

  /** Releases an active row, or holds an inactive one at the bound that it has reached. */
  void toggle(int row, boolean isAtUpper) {
    multipliers[row] = 0;
    if (isActive[row]) {
      isActive[row] = false;
      system.deactivate(row);
    } else {
      activate(row, isAtUpper);
    }
  }

  private void activate(int row, boolean isAtUpper) {
    isActive[row] = true;
    levels[row] = isAtUpper ? rows.upper[row] : rows.lower[row];
    system.activate(row);
  }

  /** The sign that an active row's multiplier must keep, or 0 for an equality. */
  private int side(int row) {
    return rows.lower[row] == rows.upper[row] ? 0 : levels[row] == rows.upper[row] ? 1 : -1;
  }
}
