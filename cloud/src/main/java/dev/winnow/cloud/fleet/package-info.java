/** What a fleet tells its user: its plan, and its changes. */
@NullMarked
package dev.winnow.cloud.fleet;

import org.jspecify.annotations.NullMarked;
