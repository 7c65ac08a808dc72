// What any C++ program takes to start.

#include <iostream>

int main() {
  std::cout << '\n';
}
