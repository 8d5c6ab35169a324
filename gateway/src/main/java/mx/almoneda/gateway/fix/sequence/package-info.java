/** What lasts of a session: its numbers, its stored messages, resends, and the reports that it is owed. */
@NullMarked
package mx.almoneda.gateway.fix.sequence;

import org.jspecify.annotations.NullMarked;
