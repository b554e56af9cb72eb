-- What a backup must cope with: references in a circle, sequences, a generated column, a trigger and a seeded row.
create table sensor (
    id      bigint generated always as identity primary key,
    name    text not null,
    shout   text generated always as (upper(name)) stored,
    latest  bigint
);
create table "order" (
    id      bigserial primary key,
    sensor  bigint not null references sensor,
    value   double precision,
    raw     bytea
);
alter table sensor add foreign key (latest) references "order";

create function mark() returns trigger language plpgsql as $$
begin
    new.name := new.name || '!';
    return new;
end $$;
create trigger mark before insert on sensor for each row execute function mark();

insert into sensor (name) values ('seeded');
