create table audit_entry (
    id      bigint generated always as identity primary key,
    time    timestamptz not null default clock_timestamp(),
    actor   text not null,
    action  text not null,
    subject text not null,
    detail  text not null
);

create index audit_entry_actor on audit_entry (actor, id);
create index audit_entry_subject on audit_entry (subject, id);

-- A user signs in either with a password or through the OpenID provider that issued their subject.
create table user_account (
    id              text primary key,
    name            text not null,
    role            text not null,
    password_hash   text,
    sso_issuer      text,
    sso_subject     text,
    disabled        boolean not null,
    -- A session is valid only while it carries this number, so raising it signs the user out everywhere.
    generation      integer not null,
    created_at      timestamptz not null,
    last_sign_in_at timestamptz,
    unique (sso_issuer, sso_subject),
    check ((password_hash is null) <> (sso_subject is null))
);

create unique index user_account_name on user_account (upper(name));

create table one_time_link (
    id          text primary key,
    secret_hash text not null unique,
    kind        text not null,
    name        text,
    role        text not null,
    created_by  text not null,
    created_at  timestamptz not null,
    expires_at  timestamptz not null
);

-- The monitor is no foreign key: a token whose monitor is deleted must reach nothing, and stay listed.
create table token (
    id           text primary key,
    secret_hash  text not null unique,
    name         text not null,
    role         text not null,
    monitor      text,
    created_by   text not null,
    created_at   timestamptz not null,
    expires_at   timestamptz,
    last_used_at timestamptz
);

-- The key is a hash, since people type their password into the name field.
create table sign_in_attempt (
    key        text primary key,
    attempts   integer not null,
    window_end timestamptz not null
);

-- The two tables that Spring Session JDBC expects.
create table spring_session (
    primary_id            char(36) primary key,
    session_id            char(36) not null unique,
    creation_time         bigint not null,
    last_access_time      bigint not null,
    max_inactive_interval integer not null,
    expiry_time           bigint not null,
    principal_name        varchar(100)
);

create index spring_session_expiry on spring_session (expiry_time);

create table spring_session_attributes (
    session_primary_id char(36) not null references spring_session on delete cascade,
    attribute_name     varchar(200) not null,
    attribute_bytes    bytea not null,
    primary key (session_primary_id, attribute_name)
);
