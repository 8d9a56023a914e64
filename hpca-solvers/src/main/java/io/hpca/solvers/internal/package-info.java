/** The built-in solver, which joins the packages below it. Not API. */
@NullMarked
package io.hpca.solvers.internal;

import org.jspecify.annotations.NullMarked;
