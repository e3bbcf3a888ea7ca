// Carries the API over HTTP on loopback, with Boost.Beast. The argument is the file of settings.
#include <boost/asio/co_spawn.hpp>
#include <boost/asio/detached.hpp>
#include <boost/asio/redirect_error.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/use_awaitable.hpp>
#include <boost/beast/core.hpp>
#include <boost/beast/http.hpp>
#include <iostream>

#include "api.hpp"

namespace {

namespace asio = boost::asio;
namespace beast = boost::beast;
namespace http = beast::http;
using asio::use_awaitable;
using asio::ip::tcp;

store::Reply answer(store::Api& api, const http::request<http::string_body>& request) {
  // A client of HTTP/1.0 could not read a streamed reply.
  if (request.version() < 11)
    return store::refusal({.title = "HTTP Version Not Supported", .status = 505});
  try {
    return api.answer({request.method_string(), request.target(),
                       request[http::field::content_type], request[http::field::accept],
                       request[http::field::authorization], request.body()});
  } catch (const rebox::Error& error) {
    // The log gets the names of C++ types and the advice; the client gets neither.
    std::cerr << error.what() << '\n';
    return store::refusal(rebox::problem(error));
  }
}

asio::awaitable<void> send(beast::tcp_stream* stream, store::Reply reply, bool keep_alive,
                           std::chrono::seconds timeout) {
  stream->expires_after(timeout);
  http::response<http::string_body> response;
  response.result(static_cast<unsigned>(reply.status));
  response.keep_alive(keep_alive);
  response.set(http::field::vary, "Accept, Authorization");
  for (const auto& [name, value] : reply.headers) response.set(name, value);
  if (!reply.next_piece) {
    response.body() = std::move(reply.body);
    response.prepare_payload();
    co_await http::async_write(*stream, response, use_awaitable);
    co_return;
  }
  response.chunked(true);
  http::response_serializer<http::string_body> head(response);
  co_await http::async_write_header(*stream, head, use_awaitable);
  for (std::string piece; !(piece = reply.next_piece()).empty();) {
    stream->expires_after(timeout);
    co_await asio::async_write(*stream, http::make_chunk(asio::buffer(piece)), use_awaitable);
  }
  co_await asio::async_write(*stream, http::make_chunk_last(), use_awaitable);
}

asio::awaitable<void> serve(beast::tcp_stream stream, store::Api* api, store::Settings settings) {
  beast::flat_buffer buffer;
  beast::error_code error;
  for (bool goes_on = true; goes_on;) {
    http::request_parser<http::string_body> parser;
    parser.body_limit(settings.body_limit);
    stream.expires_after(settings.timeout);
    co_await http::async_read(stream, buffer, parser, asio::redirect_error(use_awaitable, error));
    if (error == http::error::end_of_stream || error == beast::error::timeout) co_return;
    rebox::Problem unread;
    if (error == http::error::body_limit) unread = {.title = "Content Too Large", .status = 413};
    store::Reply reply = error ? store::refusal(unread) : answer(*api, parser.get());
    if (parser.get().method() == http::verb::head) reply.body.clear();
    goes_on = !error && parser.keep_alive();
    co_await send(&stream, std::move(reply), goes_on, settings.timeout);
  }
  // Closing with input unread would reset the connection, and the client might miss the reply.
  stream.socket().shutdown(tcp::socket::shutdown_send);
  for (;;) co_await stream.async_read_some(buffer.prepare(4096), use_awaitable);
}

asio::awaitable<void> listen(tcp::acceptor acceptor, store::Api* api, store::Settings settings) {
  for (beast::error_code error;;) {
    tcp::socket socket = co_await acceptor.async_accept(asio::redirect_error(use_awaitable, error));
    if (error) {  // such as too many open files
      asio::steady_timer pause(acceptor.get_executor(), std::chrono::milliseconds(100));
      co_await pause.async_wait(use_awaitable);
      continue;
    }
    asio::co_spawn(acceptor.get_executor(),
                   serve(beast::tcp_stream(std::move(socket)), api, settings), asio::detached);
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: pet_service SETTINGS.yaml\n";
    return 2;
  }
  try {
    const store::Settings settings = store::read_settings(argv[1]);
    store::Api api(settings.staff_token);
    asio::io_context events;
    tcp::acceptor acceptor(events, {asio::ip::address_v4::loopback(), settings.port});
    asio::signal_set stop(events, SIGINT, SIGTERM);
    stop.async_wait([&](const beast::error_code&, int) { events.stop(); });
    std::cout << "listening on http://" << acceptor.local_endpoint() << '\n' << std::flush;
    asio::co_spawn(events, listen(std::move(acceptor), &api, settings), asio::detached);
    events.run();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
