/** The adapter for ojAlgo, and the only code that imports it. */
@NullMarked
package io.hpca.solvers.internal.ojalgo;

import org.jspecify.annotations.NullMarked;
