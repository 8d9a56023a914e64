/** Reads side files: tables of weights, scores, groups, positions, prices and members. */
@NullMarked
package io.hpca.core.data.internal.side;

import org.jspecify.annotations.NullMarked;
