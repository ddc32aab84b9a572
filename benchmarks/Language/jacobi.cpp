// Jacobi sweeps with OpenMP, behind the benchmark's protocol for outside programs. The file holds a square grid.
#include <cmath>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

static void sweep(const double* __restrict u, double* __restrict v, long n)
{
#pragma omp parallel for
    for (long r = 1; r < n - 1; r++)
        for (long c = 1; c < n - 1; c++)
            v[r * n + c] = (u[(r - 1) * n + c] + u[(r + 1) * n + c] + u[r * n + c - 1] + u[r * n + c + 1]) / 4;
}

int main(int, char** arguments)
{
    std::vector<double> u;
    std::ifstream input(arguments[1], std::ios::binary);
    for (double cell; input.read(reinterpret_cast<char*>(&cell), sizeof cell);)
        u.push_back(cell);
    std::vector<double> v = u;
    long n = std::lround(std::sqrt(u.size()));

    // Each line is a number of sweeps, and each answer the middle cell after them.
    for (std::string line; std::getline(std::cin, line);)
    {
        for (int sweeps = std::stoi(line); sweeps > 0; sweeps--)
        {
            sweep(u.data(), v.data(), n);
            u.swap(v);
        }

        std::printf("%.17g\n", u[n / 2 * n + n / 2]);
        std::fflush(stdout);
    }
}
