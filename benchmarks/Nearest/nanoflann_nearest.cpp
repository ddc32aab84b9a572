// All nearest neighbours by nanoflann, behind the benchmark's protocol for outside programs. After "neighbours" it prints its last answer.
#include <nanoflann.hpp>
#include <array>
#include <atomic>
#include <fstream>
#include <iostream>
#include <string>
#include <thread>
#include <vector>

struct Cloud
{
    std::vector<std::array<double, 2>> points;

    size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(size_t index, size_t axis) const { return points[index][axis]; }
    template <class Box> bool kdtree_get_bbox(Box&) const { return false; }
};

using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 2>;

static std::vector<uint32_t> neighbours(const Cloud& cloud)
{
    const size_t count = cloud.points.size(), chunk = 4096;
    const unsigned threads = std::thread::hardware_concurrency();
#if NANOFLANN_VERSION >= 0x150
    const Tree tree(2, cloud, {10, nanoflann::KDTreeSingleIndexAdaptorFlags::None, threads});
    const auto& order = tree.vAcc_;
#else
    const Tree tree(2, cloud, {10});
    const auto& order = tree.vAcc;
#endif

    // Asking in the order of the tree's leaves keeps the queries in the cache.
    std::vector<uint32_t> nearest(count);
    std::atomic<size_t> next{0};
    auto work = [&]
    {
        for (size_t start; (start = next.fetch_add(chunk)) < count;)
        {
            for (size_t at = start; at < std::min(count, start + chunk); at++)
            {
                uint32_t point = order[at], found[2];
                double squared[2];
                tree.knnSearch(cloud.points[point].data(), 2, found, squared);
                nearest[point] = found[found[0] == point];
            }
        }
    };

    std::vector<std::thread> team;
    for (unsigned thread = 1; thread < threads; thread++)
        team.emplace_back(work);
    work();
    for (std::thread& member : team)
        member.join();
    return nearest;
}

int main(int, char** arguments)
{
    Cloud cloud;
    std::ifstream input(arguments[1], std::ios::binary);
    for (std::array<double, 2> point; input.read(reinterpret_cast<char*>(point.data()), sizeof point);)
        cloud.points.push_back(point);

    std::vector<uint32_t> nearest;
    for (std::string command; std::getline(std::cin, command);)
    {
        if (command == "run")
            nearest = neighbours(cloud);
        if (command == "neighbours")
            for (uint32_t index : nearest)
                std::cout << index << ' ';
        else
            std::cout << nearest.size();
        std::cout << std::endl;
    }
}
