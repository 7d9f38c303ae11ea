/** What the fleets on other machines share: retries, tags and start-up scripts. */
@NullMarked
package dev.winnow.cloud.internal.remote;

import org.jspecify.annotations.NullMarked;
