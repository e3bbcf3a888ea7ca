// Every field of twitter.json: wide objects, long non-ASCII strings, many nulls.
#pragma once

#include <boost/describe/class.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace bench::twitter {

using Indices = std::array<int, 2>;

struct Metadata {
  std::string result_type;
  std::string iso_language_code;
};
BOOST_DESCRIBE_STRUCT(Metadata, (), (result_type, iso_language_code))

struct Url {
  std::string url;
  std::string expanded_url;
  std::string display_url;
  Indices indices;
};
BOOST_DESCRIBE_STRUCT(Url, (), (url, expanded_url, display_url, indices))

struct Urls {
  std::vector<Url> urls;
};
BOOST_DESCRIBE_STRUCT(Urls, (), (urls))

struct UserEntities {
  std::optional<Urls> url;
  Urls description;
};
BOOST_DESCRIBE_STRUCT(UserEntities, (), (url, description))

struct User {
  std::int64_t id;
  std::string id_str;
  std::string name;
  std::string screen_name;
  std::string location;
  std::string description;
  std::optional<std::string> url;
  UserEntities entities;
  bool protected_;
  int followers_count;
  int friends_count;
  int listed_count;
  std::string created_at;
  int favourites_count;
  std::optional<int> utc_offset;
  std::optional<std::string> time_zone;
  bool geo_enabled;
  bool verified;
  int statuses_count;
  std::string lang;
  bool contributors_enabled;
  bool is_translator;
  bool is_translation_enabled;
  std::string profile_background_color;
  std::string profile_background_image_url;
  std::string profile_background_image_url_https;
  bool profile_background_tile;
  std::string profile_image_url;
  std::string profile_image_url_https;
  std::optional<std::string> profile_banner_url;
  std::string profile_link_color;
  std::string profile_sidebar_border_color;
  std::string profile_sidebar_fill_color;
  std::string profile_text_color;
  bool profile_use_background_image;
  bool default_profile;
  bool default_profile_image;
  bool following;
  bool follow_request_sent;
  bool notifications;
};
BOOST_DESCRIBE_STRUCT(
    User, (),
    (id, id_str, name, screen_name, location, description, url, entities, protected_,
     followers_count, friends_count, listed_count, created_at, favourites_count, utc_offset,
     time_zone, geo_enabled, verified, statuses_count, lang, contributors_enabled, is_translator,
     is_translation_enabled, profile_background_color, profile_background_image_url,
     profile_background_image_url_https, profile_background_tile, profile_image_url,
     profile_image_url_https, profile_banner_url, profile_link_color, profile_sidebar_border_color,
     profile_sidebar_fill_color, profile_text_color, profile_use_background_image, default_profile,
     default_profile_image, following, follow_request_sent, notifications))

struct Tag {
  std::string text;
  Indices indices;
};
BOOST_DESCRIBE_STRUCT(Tag, (), (text, indices))

struct Mention {
  std::string screen_name;
  std::string name;
  std::int64_t id;
  std::string id_str;
  Indices indices;
};
BOOST_DESCRIBE_STRUCT(Mention, (), (screen_name, name, id, id_str, indices))

struct Size {
  int w;
  int h;
  std::string resize;
};
BOOST_DESCRIBE_STRUCT(Size, (), (w, h, resize))

struct Sizes {
  Size medium;
  Size small;
  Size thumb;
  Size large;
};
BOOST_DESCRIBE_STRUCT(Sizes, (), (medium, small, thumb, large))

struct Media {
  std::int64_t id;
  std::string id_str;
  Indices indices;
  std::string media_url;
  std::string media_url_https;
  std::string url;
  std::string display_url;
  std::string expanded_url;
  std::string type;
  Sizes sizes;
  std::optional<std::int64_t> source_status_id;
  std::optional<std::string> source_status_id_str;
};
BOOST_DESCRIBE_STRUCT(Media, (),
                      (id, id_str, indices, media_url, media_url_https, url, display_url,
                       expanded_url, type, sizes, source_status_id, source_status_id_str))

struct Entities {
  std::vector<Tag> hashtags;
  std::vector<Tag> symbols;
  std::vector<Url> urls;
  std::vector<Mention> user_mentions;
  std::optional<std::vector<Media>> media;
};
BOOST_DESCRIBE_STRUCT(Entities, (), (hashtags, symbols, urls, user_mentions, media))

struct Point {
  std::string type;
  std::array<double, 2> coordinates;
};
BOOST_DESCRIBE_STRUCT(Point, (), (type, coordinates))

struct Place {
  std::string id;
  std::string full_name;
};
BOOST_DESCRIBE_STRUCT(Place, (), (id, full_name))

struct Status {
  Metadata metadata;
  std::string created_at;
  std::int64_t id;
  std::string id_str;
  std::string text;
  std::string source;
  bool truncated;
  std::optional<std::int64_t> in_reply_to_status_id;
  std::optional<std::string> in_reply_to_status_id_str;
  std::optional<std::int64_t> in_reply_to_user_id;
  std::optional<std::string> in_reply_to_user_id_str;
  std::optional<std::string> in_reply_to_screen_name;
  User user;
  std::optional<Point> geo;
  std::optional<Point> coordinates;
  std::optional<Place> place;
  std::optional<std::vector<std::int64_t>> contributors;
  std::unique_ptr<Status> retweeted_status;
  int retweet_count;
  int favorite_count;
  Entities entities;
  bool favorited;
  bool retweeted;
  std::optional<bool> possibly_sensitive;
  std::string lang;
};
BOOST_DESCRIBE_STRUCT(Status, (),
                      (metadata, created_at, id, id_str, text, source, truncated,
                       in_reply_to_status_id, in_reply_to_status_id_str, in_reply_to_user_id,
                       in_reply_to_user_id_str, in_reply_to_screen_name, user, geo, coordinates,
                       place, contributors, retweeted_status, retweet_count, favorite_count,
                       entities, favorited, retweeted, possibly_sensitive, lang))

struct SearchMetadata {
  double completed_in;
  std::int64_t max_id;
  std::string max_id_str;
  std::string next_results;
  std::string query;
  std::string refresh_url;
  int count;
  std::int64_t since_id;
  std::string since_id_str;
};
BOOST_DESCRIBE_STRUCT(SearchMetadata, (),
                      (completed_in, max_id, max_id_str, next_results, query, refresh_url, count,
                       since_id, since_id_str))

struct Search {
  std::vector<Status> statuses;
  SearchMetadata search_metadata;
};
BOOST_DESCRIBE_STRUCT(Search, (), (statuses, search_metadata))

}  // namespace bench::twitter
