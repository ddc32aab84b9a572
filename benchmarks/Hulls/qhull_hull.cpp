// Qhull's hull in space, with its default options, behind the benchmark's protocol for outside programs. The command "corners" lists the last run's.
#include <libqhull_r/qhull_ra.h>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

static std::vector<int> corners_of(std::vector<double>& coordinates)
{
    qhT state, *qh = &state;
    char options[] = "qhull Pp";
    std::vector<int> corners;
    qh_zero(qh, stderr);
    if (qh_new_qhull(qh, 3, coordinates.size() / 3, coordinates.data(), False, options, nullptr, stderr) == 0)
    {
        vertexT* vertex;
        FORALLvertices corners.push_back(qh_pointid(qh, vertex->point));
    }

    int blocks_left, bytes_left;
    qh_freeqhull(qh, !qh_ALL);
    qh_memfreeshort(qh, &blocks_left, &bytes_left);
    return corners;
}

int main(int, char** arguments)
{
    std::vector<double> coordinates;
    std::ifstream input(arguments[1], std::ios::binary);
    for (double value; input.read(reinterpret_cast<char*>(&value), sizeof value);)
        coordinates.push_back(value);

    std::vector<int> corners;
    for (std::string command; std::getline(std::cin, command); std::cout << std::endl)
    {
        if (command == "run")
            corners = corners_of(coordinates);
        if (command != "corners")
            std::cout << corners.size();
        else
            for (int corner : corners)
                std::cout << corner << ' ';
    }
}
