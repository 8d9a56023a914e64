package io.hpca.solvers.internal.exact;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a search tree that are still to be explored, which several threads may share. The
 * lowest bound goes first, since that narrows the gap, unless a dive is under way.
 */
final class OpenNodes<N> {
  private final ToDoubleFunction<N> boundOf;
  private final PriorityQueue<N> queue;
  private final Deque<N> dive = new ArrayDeque<>();

  /** A node counts until it is finished, so a thread that is stopped midway loses no bound. */
  private final Set<N> inHand = Collections.newSetFromMap(new IdentityHashMap<>());

  private double closed = Double.POSITIVE_INFINITY;
  private int capacity;
  private boolean isPlanted;

  OpenNodes(ToDoubleFunction<N> boundOf) {
    this.boundOf = boundOf;
    queue = new PriorityQueue<>(Comparator.comparingDouble(boundOf));
  }

  /**
   * Adds the root, unless another thread has. Beyond the capacity the search goes depth first,
   * which needs little memory.
   */
  synchronized void plant(N root, int capacity) {
    if (!isPlanted) {
      isPlanted = true;
      this.capacity = capacity;
      queue.add(root);
    }
  }

  synchronized boolean isPlanted() {
    return isPlanted;
  }

  synchronized boolean isFinished() {
    return isPlanted && queue.isEmpty() && dive.isEmpty() && inHand.isEmpty();
  }

  /** The next node, or null if other threads have all that are left. */
  synchronized @Nullable N take() {
    N node = dive.isEmpty() ? queue.poll() : dive.pop();
    if (node != null) {
      inHand.add(node);
    }
    return node;
  }

  /**
   * Replaces a node by its children.
   *
   * @param rest a bound on whatever part of the node the children do not cover
   * @param dives whether the last child is to be taken next
   */
  synchronized void finish(N node, List<N> children, double rest, boolean dives) {
    inHand.remove(node);
    closed = Math.min(closed, rest);
    for (N child : children) {
      if (dives || queue.size() >= capacity) {
        dive.push(child);
      } else {
        queue.add(child);
      }
    }
  }

  /** A score below which no portfolio lies; ∞ once it is proven that there is none. */
  synchronized double bound() {
    if (!isPlanted) {
      return Double.NEGATIVE_INFINITY;
    }
    double bound = queue.isEmpty() ? closed : Math.min(closed, boundOf.applyAsDouble(queue.peek()));
    bound = dive.stream().mapToDouble(boundOf).reduce(bound, Math::min);
    return inHand.stream().mapToDouble(boundOf).reduce(bound, Math::min);
  }
}
