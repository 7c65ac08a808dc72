// A shuffled deck stored in the fewest whole bytes, and restored.

#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

#include <permdex/permdex.hpp>

int main() {
  std::vector<std::string> cards;
  for (const char suit : std::string_view("CDHS")) {
    for (const char face : std::string_view("A23456789TJQK")) cards.push_back({face, suit});
  }
  const auto decks = permdex::permutations(cards);
  const auto dealt = decks.random();

  const std::size_t size = ((decks.count() - 1).bit_width() + 7) / 8;
  const std::vector<std::uint8_t> stored = decks.rank(dealt).to_bytes(size);
  const auto restored = decks[permdex::integer::from_bytes(stored)];

  for (const std::string& card : restored) std::cout << card << ' ';
  std::cout << '\n'
            << stored.size() << " bytes, " << (restored == dealt ? "restored exactly" : "damaged")
            << '\n';
}
