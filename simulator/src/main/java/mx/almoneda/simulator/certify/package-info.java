@NullMarked
package mx.almoneda.simulator.certify;

import org.jspecify.annotations.NullMarked;
