/** Puts a user's risk model together from its files. Not API. */
@NullMarked
package io.hpca.core.internal.risk;

import org.jspecify.annotations.NullMarked;
