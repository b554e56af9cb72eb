package org.isotherm.server.model;

import java.util.List;
import java.util.Optional;
import org.isotherm.server.access.Scope;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;

interface ModelRepository extends JpaRepository<ModelRecord, String> {
    Optional<ModelRecord> findByStructureAndNameAndVersion(@Nullable String structure, String name, int version);

    Optional<ModelRecord> findFirstByStructureAndNameAndCandidateFalseOrderByVersionDesc(
            @Nullable String structure, String name);

    /** Where a name has versions. Null stands for no structure. */
    @Query("select distinct m.structure from ModelRecord m where m.name = :name")
    List<@Nullable String> structuresOf(String name);

    boolean existsByIdAndCandidateTrue(String id);

    boolean existsByIdAndStructure(String id, @Nullable String structure);

    @NativeQuery("""
            select m.* from model m join model_alias a on a.model_id = m.id
            where name = :name and alias = :alias and structure is not distinct from cast(:structure as text)""")
    Optional<ModelRecord> findByAlias(@Nullable String structure, String name, String alias);

    /** An empty filter lets everything through. The search text is taken literally, so it is no LIKE pattern. */
    @NativeQuery("""
            select * from model m
            where (:name = '' or name = :name) and (:tag = '' or :tag = any(tags))
              and (not :#{#scope.limited()} or coalesce(structure, '') in (:#{#scope.keys()}))
              and (:dataset = '' or cast(origin as json) #>> '{provenance,dataset,id}' = :dataset)
              and (not :latest or version = (select max(version) from model
                  where name = m.name and structure is not distinct from m.structure and not candidate))
              and strpos(lower(concat_ws(' ', name, description, array_to_string(tags, ' '), created_by,
                  (select string_agg(alias, ' ') from model_alias a where a.model_id = m.id))),
                  lower(:search)) > 0
            order by created_at desc, id""")
    List<ModelRecord> search(
            Scope scope, String search, String name, String tag, String dataset, boolean latest, Pageable page);
}
