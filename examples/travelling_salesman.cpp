#include <iostream>

#include "tours.hpp"

int main() {
  std::cout << "shortest tour: " << shortest_tour(permdex::space::circular(towns)) << " km\n";
}
