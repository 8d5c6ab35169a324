/** The commands and their options. The work of each is elsewhere. */
@NullMarked
package mx.almoneda.gateway.commands;

import org.jspecify.annotations.NullMarked;
