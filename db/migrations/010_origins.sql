-- Anonymous edits to articles, by place. The address is not kept.
create table wm_origin (
  wiki text collate "C" not null,
  revision bigint not null,
  edited_at timestamptz not null,
  title text not null,
  country_code text,
  city text,
  lat double precision not null,
  lon double precision not null,
  -- The article's categories at that revision, as in ' game theory | artificial intelligence '.
  category_words text collate "C" not null,
  primary key (wiki, revision)
);
