/** The sequencer: becoming the primary, the open transaction, and what leaves memory. */
@NullMarked
package mx.almoneda.gateway.engine;

import org.jspecify.annotations.NullMarked;
