package org.isotherm.server.account;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Role;

/** Who a caller is and what they may do, so that a client can leave out what would be refused. */
record Identity(
        String name,
        Role role,
        List<Permission> permissions,

        @Schema(description = "Whether the role holds only in the structures that `GET /structures` lists")
        boolean limited,

        SignInMethod signIn) {

    static Identity of(User user) {
        return of(user.asCaller(), user.signIn());
    }

    static Identity of(Caller caller, SignInMethod signIn) {
        List<Permission> permissions = Stream.of(
                        Permission.READ, Permission.INGEST, Permission.ANALYSE, Permission.ADMIN)
                .filter(caller.role()::has)
                .toList();
        return new Identity(
                caller.name(), caller.role(), permissions, caller.scope().limited(), signIn);
    }
}
