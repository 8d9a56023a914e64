/** Trackers that optimise their weights, under a fund's constraints. */
@NullMarked
package io.hpca.solvers;

import org.jspecify.annotations.NullMarked;
