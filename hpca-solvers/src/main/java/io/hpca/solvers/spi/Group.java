package io.hpca.solvers.spi;

import io.hpca.core.internal.check.Require;
import java.util.Arrays;

/** Bounds on the total weight of some assets. Groups may overlap. Immutable. */
public final class Group {
  private final String name;
  private final int[] members;
  private final double min;
  private final double max;

  Group(String name, int[] members, double min, double max) {
    this.name = name;
    this.members = Arrays.stream(members).distinct().sorted().toArray();
    this.min = Require.between("The minimum weight of the group " + name, min, 0, 1);
    this.max = Require.between("The maximum weight of the group " + name, max, min, 1);
  }

  /** {@return the name that messages use} */
  public String name() {
    return name;
  }

  /** {@return a copy of the members' indices, ascending} */
  public int[] members() {
    return members.clone();
  }

  /** {@return the least total weight, from 0 to 1} */
  public double min() {
    return min;
  }

  /** {@return the greatest total weight, from 0 to 1} */
  public double max() {
    return max;
  }
}
