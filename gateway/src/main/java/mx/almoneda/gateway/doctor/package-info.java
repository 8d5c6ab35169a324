/** Looks over a machine and a gateway's settings before an auction, and changes nothing. */
@NullMarked
package mx.almoneda.gateway.doctor;

import org.jspecify.annotations.NullMarked;
