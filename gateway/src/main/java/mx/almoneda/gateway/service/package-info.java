/** Puts the engine, FIX, HTTP and mail together into a running gateway. */
@NullMarked
package mx.almoneda.gateway.service;

import org.jspecify.annotations.NullMarked;
