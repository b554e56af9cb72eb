package org.isotherm.server.model;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Model names with their version counters and aliases. These are upserts and row locks, for which JPA has no words. */
@Component
class NameTable {
    private final JdbcClient sql;

    NameTable(JdbcClient sql) {
        this.sql = sql;
    }

    /** Takes the name's next version number, and locks the name until the transaction ends. */
    int nextVersion(String name) {
        return sql.sql("""
                        insert into model_name values (?, 1)
                        on conflict (name) do update set last_version = model_name.last_version + 1
                        returning last_version""").param(name).query(Integer.class).single();
    }

    /** Holds off every other change under this name until the transaction ends. */
    void lock(String name) {
        sql.sql("select 1 from model_name where name = ? for no key update")
                .param(name)
                .query()
                .listOfRows();
    }

    List<String> aliasesOf(ModelRecord model) {
        return sql.sql("select alias from model_alias where name = ? and version = ? order by alias")
                .params(model.name(), model.version())
                .query((row, number) -> row.getString(1))
                .list();
    }

    void setAlias(ModelRecord model, String alias) {
        sql.sql(
                        "insert into model_alias values (?, ?, ?) on conflict (name, alias) do update set version = excluded.version")
                .params(model.name(), alias, model.version())
                .update();
    }

    boolean deleteAlias(String name, String alias) {
        return sql.sql("delete from model_alias where name = ? and alias = ?")
                        .params(name, alias)
                        .update()
                > 0;
    }
}
