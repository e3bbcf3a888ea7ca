// Long text, with quotes, line ends and other characters that JSON escapes.
#pragma once

#include <boost/describe/class.hpp>

#include <string>
#include <vector>

namespace bench::articles {

struct Article {
  std::string title;
  std::string author;
  std::string body;
};
BOOST_DESCRIBE_STRUCT(Article, (), (title, author, body))

using Articles = std::vector<Article>;

}  // namespace bench::articles
