// Every field of citm_catalog.json: many small objects, integers, maps, deep indentation.
#pragma once

#include <boost/describe/class.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace bench::citm {

using Names = std::map<std::string, std::string>;

struct Event {
  std::optional<std::string> description;
  std::int64_t id;
  std::optional<std::string> logo;
  std::string name;
  std::vector<std::int64_t> subTopicIds;
  std::optional<std::string> subjectCode;
  std::optional<std::string> subtitle;
  std::vector<std::int64_t> topicIds;
};
BOOST_DESCRIBE_STRUCT(Event, (),
                      (description, id, logo, name, subTopicIds, subjectCode, subtitle, topicIds))

struct Price {
  std::int64_t amount;
  std::int64_t audienceSubCategoryId;
  std::int64_t seatCategoryId;
};
BOOST_DESCRIBE_STRUCT(Price, (), (amount, audienceSubCategoryId, seatCategoryId))

struct Area {
  std::int64_t areaId;
  std::vector<std::int64_t> blockIds;
};
BOOST_DESCRIBE_STRUCT(Area, (), (areaId, blockIds))

struct SeatCategory {
  std::vector<Area> areas;
  std::int64_t seatCategoryId;
};
BOOST_DESCRIBE_STRUCT(SeatCategory, (), (areas, seatCategoryId))

struct Performance {
  std::int64_t eventId;
  std::int64_t id;
  std::optional<std::string> logo;
  std::optional<std::string> name;
  std::vector<Price> prices;
  std::vector<SeatCategory> seatCategories;
  std::optional<std::string> seatMapImage;
  std::int64_t start;
  std::string venueCode;
};
BOOST_DESCRIBE_STRUCT(Performance, (),
                      (eventId, id, logo, name, prices, seatCategories, seatMapImage, start,
                       venueCode))

struct Catalog {
  Names areaNames;
  Names audienceSubCategoryNames;
  Names blockNames;
  std::map<std::string, Event> events;
  std::vector<Performance> performances;
  Names seatCategoryNames;
  Names subTopicNames;
  Names subjectNames;
  Names topicNames;
  std::map<std::string, std::vector<std::int64_t>> topicSubTopics;
  Names venueNames;
};
BOOST_DESCRIBE_STRUCT(Catalog, (),
                      (areaNames, audienceSubCategoryNames, blockNames, events, performances,
                       seatCategoryNames, subTopicNames, subjectNames, topicNames, topicSubTopics,
                       venueNames))

}  // namespace bench::citm
