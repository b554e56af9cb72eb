package org.isotherm.server.account;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.CrudRepository;
import org.springframework.transaction.annotation.Transactional;

interface UserRepository extends CrudRepository<User, String> {

    Optional<User> findByNameIgnoreCase(String name);

    Optional<User> findBySsoIssuerAndSsoSubject(String issuer, String subject);

    List<User> findAllByOrderByName(Pageable page);

    @Query("select count(u) from User u where u.role = org.isotherm.server.access.Role.ADMIN and not u.disabled")
    long countActiveAdmins();

    @Modifying
    @Transactional
    @Query("update User u set u.lastSignInAt = :time where u.id = :id")
    void markSignedIn(String id, Instant time);

    /**
     * Makes changes to users and links take turns, across servers, until the transaction ends. They are rare, and each
     * checks something first: that a name is free, that a link is unused, that another admin remains.
     */
    @Modifying
    @NativeQuery("lock table one_time_link in exclusive mode")
    void takeTurn();
}
