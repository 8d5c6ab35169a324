@NullMarked
package mx.almoneda.simulator.client;

import org.jspecify.annotations.NullMarked;
