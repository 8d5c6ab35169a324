/** The routes of participants, users, FIX sessions and the calendar. */
@NullMarked
package mx.almoneda.gateway.http.admin;

import org.jspecify.annotations.NullMarked;
