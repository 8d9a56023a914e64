package io.hpca.solvers.internal.ojalgo;

import io.hpca.solvers.internal.mip.MixedIntegerModel;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Switch;
import io.hpca.solvers.internal.mip.ModelRun;
import io.hpca.solvers.spi.SolverException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Branches on the model's binary variables, with ojAlgo's convex solver at each node.
 *
 * <p>ojAlgo's own integer solver is not used. It counts a node that fails or runs out of time as
 * infeasible, so its OPTIMAL and INFEASIBLE prove nothing, and it works on pooled threads that the
 * caller's interrupt does not reach.
 */
final class Branching {
  private record Node(@Nullable Node parent, int variable, int value, double bound) {}

  private final ModelRun run;
  private final MixedIntegerModel model;
  private final Deque<Node> open = new ArrayDeque<>();
  private double closed = Double.POSITIVE_INFINITY;

  Branching(ModelRun run) {
    this.run = run;
    model = run.model();
  }

  /** A lower bound on the model's objective. */
  double search() {
    open.push(new Node(null, -1, 0, model.floor()));
    while (!open.isEmpty() && !run.timeLeft().isZero()) {
      Node node = open.pop();
      try {
        explore(node);
      } catch (RuntimeException failure) {
        // An interrupt that meets ojAlgo in a parallel loop surfaces this way, with the flag set.
        if (!Thread.currentThread().isInterrupted()) {
          throw new SolverException(
              "ojAlgo failed (" + failure + "): use the built-in solver.", failure);
        }
        open.push(node);
      }
    }
    return open.stream().mapToDouble(Node::bound).reduce(closed, Math::min);
  }

  private void explore(Node node) {
    if (node.bound() >= run.cutoff()) {
      closed = Math.min(closed, node.bound());
      return;
    }
    var bounds = new NodeBounds(model);
    for (Node step = node; step.parent() != null; step = step.parent()) {
      bounds.fix(step.variable(), step.value());
    }
    if (!bounds.tighten()) {
      return;
    }
    bounds.project(model::isSwitch);
    if (!bounds.tighten()) {
      return;
    }
    var relaxation = new ConvexNode(run, bounds);
    double bound = Math.max(node.bound(), relaxation.solve());
    int variable = bound >= run.cutoff() ? -1 : heaviestOpenSwitch(bounds, relaxation.x());
    if (variable < 0) {
      closed = Math.min(closed, bound);
    } else {
      open.push(new Node(node, variable, 0, bound));
      open.push(new Node(node, variable, 1, bound));
    }
  }

  private int heaviestOpenSwitch(NodeBounds bounds, double[] x) {
    return model.switches().stream()
        .filter(candidate -> bounds.isFree(candidate.variable()))
        .max(Comparator.comparingDouble(candidate -> candidate.use(x[candidate.asset()])))
        .map(Switch::variable)
        .orElse(-1);
  }
}
