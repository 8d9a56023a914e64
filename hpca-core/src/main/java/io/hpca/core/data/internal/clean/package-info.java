/** Tables of series by date, and how those with different calendars are matched. Not API. */
@NullMarked
package io.hpca.core.data.internal.clean;

import org.jspecify.annotations.NullMarked;
