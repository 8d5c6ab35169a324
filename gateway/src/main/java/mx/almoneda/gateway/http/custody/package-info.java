/** Who may change a participant's access, telling it of each change, and the waits that lead round its custody. */
@NullMarked
package mx.almoneda.gateway.http.custody;

import org.jspecify.annotations.NullMarked;
