package org.isotherm.server.access;

/** Says which monitors a token can be tied to, without access control depending on monitors. */
public interface KnownMonitors {

    /** Whether a monitor in the scope has exactly this id, which may be any text. */
    boolean exists(Scope scope, String id);
}
