// The same search across MPI ranks: each takes a shard, and only the results are sent.
// Run it with `mpirun -n 2 travelling_salesman_mpi`.

#include <mpi.h>

#include <iostream>

#include "tours.hpp"

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);

  const int mine = shortest_tour(permdex::space::circular(towns).shard(rank, ranks));
  int best = 0;
  MPI_Reduce(&mine, &best, 1, MPI_INT, MPI_MIN, 0, MPI_COMM_WORLD);
  if (rank == 0) std::cout << ranks << " ranks, shortest tour: " << best << " km\n";
  MPI_Finalize();
}
