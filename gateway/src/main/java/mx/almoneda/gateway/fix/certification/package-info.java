/** The checklist that a broker's system goes through on a sandbox. */
@NullMarked
package mx.almoneda.gateway.fix.certification;

import org.jspecify.annotations.NullMarked;
