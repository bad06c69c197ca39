<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="zh_CN">
  <context>
    <name>tripplanner</name>
    <message>
      <source>This route was planned on another map. Changes use your map of {city}.</source>
      <translation>这条路线是在另一份地图上规划的。修改时将使用您的{city}地图。</translation>
    </message>
    <message>
      <source>That day can no longer be read. Choose another.</source>
      <translation>该日行程已无法读取。请另选一个。</translation>
    </message>
    <message>
      <source>On this computer</source>
      <translation>已在本机</translation>
    </message>
    <message>
      <source>It has run out, so rides are estimated from its last regular week.</source>
      <translation>它已过期，因此乘车时间按其最后一个常规周估算。</translation>
    </message>
    <message>
      <source>It has not begun yet, so until then rides are estimated.</source>
      <translation>它尚未生效，生效前的乘车时间为估算。</translation>
    </message>
    <message>
      <source>The map has grown since. Add it again to cover all of the map.</source>
      <translation>此后地图范围已扩大。请重新添加以覆盖整张地图。</translation>
    </message>
    <message>
      <source>{path}: {reason}</source>
      <translation>{path}：{reason}</translation>
    </message>
    <message>
      <source>Setting up for the first time…</source>
      <translation>正在进行首次设置…</translation>
    </message>
    <message>
      <source>Setting up a finer search…</source>
      <translation>正在准备更精细的搜索…</translation>
    </message>
    <message>
      <source>The node {node!r} has {value!r} as its {attribute!r}. Give it a finite number, zero or more, or leave the attribute out.</source>
      <translation>节点 {node!r} 的 {attribute!r} 为 {value!r}。请设为不小于零的有限数，或省略该属性。</translation>
    </message>
    <message>
      <source>The budget must be a finite number, zero or more, not {value!r}.</source>
      <translation>预算必须是不小于零的有限数，不能是 {value!r}。</translation>
    </message>
    <message>
      <source>The edge from {tail!r} to {head!r} has {value!r} as its {attribute!r}. Give it a finite number, zero or more, or name another attribute with edge_cost.</source>
      <translation>从 {tail!r} 到 {head!r} 的边的 {attribute!r} 为 {value!r}。请设为不小于零的有限数，或用 edge_cost 指定其他属性。</translation>
    </message>
    <message>
      <source>bound_seconds must be a number, zero or more, not {value!r}.</source>
      <translation>bound_seconds 必须是不小于零的数字，不能是 {value!r}。</translation>
    </message>
    <message>
      <source>{node!r} is not a node of the graph. Choose the ends among its nodes.</source>
      <translation>{node!r} 不是图中的节点。请从图的节点中选择起点和终点。</translation>
    </message>
    <message>
      <source>{count} popular nodes are within reach, and the limit is {limit}. Lower the budget, or set the popularity of the least ones to 0.</source>
      <translation>可到达的有热度节点共 {count} 个，上限为 {limit}。请降低预算，或将热度最低的节点设为 0。</translation>
    </message>
    <message>
      <source>No edges lead from {source!r} to {target!r}. Choose another target.</source>
      <translation>没有从 {source!r} 通往 {target!r} 的边。请选择其他终点。</translation>
    </message>
    <message>
      <source>The cheapest way from {source!r} to {target!r} costs {cost}, and the budget is {budget}. Raise the budget.</source>
      <translation>从 {source!r} 到 {target!r} 的最低成本为 {cost}，而预算为 {budget}。请增加预算。</translation>
    </message>
    <message>
      <source>Drawing the map</source>
      <translation>正在绘制地图</translation>
    </message>
    <message>
      <source>Edge of the map</source>
      <translation>地图边缘</translation>
    </message>
    <message>
      <source>American</source>
      <translation>美式菜</translation>
    </message>
    <message>
      <source>Asian</source>
      <translation>亚洲菜</translation>
    </message>
    <message>
      <source>Barbecue</source>
      <translation>烧烤</translation>
    </message>
    <message>
      <source>Breakfast</source>
      <translation>早餐</translation>
    </message>
    <message>
      <source>Burgers</source>
      <translation>汉堡</translation>
    </message>
    <message>
      <source>Cakes</source>
      <translation>蛋糕</translation>
    </message>
    <message>
      <source>Chinese food</source>
      <translation>中餐</translation>
    </message>
    <message>
      <source>Seafood</source>
      <translation>海鲜</translation>
    </message>
    <message>
      <source>French</source>
      <translation>法国菜</translation>
    </message>
    <message>
      <source>Georgian</source>
      <translation>格鲁吉亚菜</translation>
    </message>
    <message>
      <source>German</source>
      <translation>德国菜</translation>
    </message>
    <message>
      <source>Greek</source>
      <translation>希腊菜</translation>
    </message>
    <message>
      <source>Indian</source>
      <translation>印度菜</translation>
    </message>
    <message>
      <source>International</source>
      <translation>各国菜</translation>
    </message>
    <message>
      <source>Italian</source>
      <translation>意大利菜</translation>
    </message>
    <message>
      <source>Japanese</source>
      <translation>日本料理</translation>
    </message>
    <message>
      <source>Korean</source>
      <translation>韩国料理</translation>
    </message>
    <message>
      <source>Local food</source>
      <translation>当地菜</translation>
    </message>
    <message>
      <source>Mediterranean</source>
      <translation>地中海菜</translation>
    </message>
    <message>
      <source>Mexican</source>
      <translation>墨西哥菜</translation>
    </message>
    <message>
      <source>Noodles</source>
      <translation>面食</translation>
    </message>
    <message>
      <source>Pasta</source>
      <translation>意大利面</translation>
    </message>
    <message>
      <source>Pizza</source>
      <translation>比萨</translation>
    </message>
    <message>
      <source>Portuguese</source>
      <translation>葡萄牙菜</translation>
    </message>
    <message>
      <source>Russian</source>
      <translation>俄罗斯菜</translation>
    </message>
    <message>
      <source>Salads</source>
      <translation>沙拉</translation>
    </message>
    <message>
      <source>Sandwiches</source>
      <translation>三明治</translation>
    </message>
    <message>
      <source>Spanish</source>
      <translation>西班牙菜</translation>
    </message>
    <message>
      <source>Steaks</source>
      <translation>牛排</translation>
    </message>
    <message>
      <source>Sushi</source>
      <translation>寿司</translation>
    </message>
    <message>
      <source>Tapas</source>
      <translation>西班牙小吃</translation>
    </message>
    <message>
      <source>Thai</source>
      <translation>泰国菜</translation>
    </message>
    <message>
      <source>Turkish</source>
      <translation>土耳其菜</translation>
    </message>
    <message>
      <source>Vegan</source>
      <translation>纯素</translation>
    </message>
    <message>
      <source>Vegetarian</source>
      <translation>素食</translation>
    </message>
    <message>
      <source>Vietnamese</source>
      <translation>越南菜</translation>
    </message>
    <message>
      <source>, </source>
      <translation>、</translation>
    </message>
    <message>
      <source>{lat}, {lon} is not a position. Give latitude, then longitude, in degrees.</source>
      <translation>{lat}, {lon} 不是有效的位置。请以度为单位，先输入纬度，再输入经度。</translation>
    </message>
    <message>
      <source>{what} must be a number from 0 to {most:.0f}, not {value}.</source>
      <translation>{what}必须是 0 至 {most:.0f} 之间的数字，不能是 {value}。</translation>
    </message>
    <message>
      <source>Popularity</source>
      <translation>热度</translation>
    </message>
    <message>
      <source>The visit length in minutes</source>
      <translation>游览时长（分钟）</translation>
    </message>
    <message>
      <source>Entrance fee</source>
      <translation>门票</translation>
    </message>
    <message>
      <source>the {period}</source>
      <translation>{period}</translation>
    </message>
    <message>
      <source>the early {period}</source>
      <translation>{period}初</translation>
    </message>
    <message>
      <source>the mid-{period}</source>
      <translation>{period}中期</translation>
    </message>
    <message>
      <source>the late {period}</source>
      <translation>{period}末</translation>
    </message>
    <message>
      <source>about {time}</source>
      <translation>约 {time}</translation>
    </message>
    <message>
      <source>before {time}</source>
      <translation>{time}之前</translation>
    </message>
    <message>
      <source>after {time}</source>
      <translation>{time}之后</translation>
    </message>
    <message>
      <source>Dates from {time}</source>
      <translation>年代：{time}</translation>
    </message>
    <message>
      <source>Dated “{text}”</source>
      <translation>年代：“{text}”</translation>
    </message>
    <message>
      <source>{first} to {last}</source>
      <translation>{first}至{last}</translation>
    </message>
    <message>
      <source>{decade}s</source>
      <translation>{decade}年代</translation>
    </message>
    <message>
      <source>{nth} century</source>
      <translation>{nth}世纪</translation>
    </message>
    <message>
      <source>{time} BC</source>
      <translation>公元前{time}</translation>
    </message>
    <message>
      <source>Excerpt: Wikipedia</source>
      <translation>摘自维基百科</translation>
    </message>
    <message>
      <source>Photo: {author}</source>
      <translation>照片：{author}</translation>
    </message>
    <message>
      <source>Statue</source>
      <translation>雕像</translation>
    </message>
    <message>
      <source>Sculpture</source>
      <translation>雕塑</translation>
    </message>
    <message>
      <source>Bust</source>
      <translation>半身像</translation>
    </message>
    <message>
      <source>Obelisk</source>
      <translation>方尖碑</translation>
    </message>
    <message>
      <source>Relief</source>
      <translation>浮雕</translation>
    </message>
    <message>
      <source>Art museum</source>
      <translation>美术馆</translation>
    </message>
    <message>
      <source>History museum</source>
      <translation>历史博物馆</translation>
    </message>
    <message>
      <source>Local history museum</source>
      <translation>地方史博物馆</translation>
    </message>
    <message>
      <source>Science museum</source>
      <translation>科学博物馆</translation>
    </message>
    <message>
      <source>Maritime museum</source>
      <translation>海事博物馆</translation>
    </message>
    <message>
      <source>Lutheran church</source>
      <translation>路德宗教堂</translation>
    </message>
    <message>
      <source>Protestant church</source>
      <translation>新教教堂</translation>
    </message>
    <message>
      <source>Anglican church</source>
      <translation>圣公会教堂</translation>
    </message>
    <message>
      <source>Buddhist temple</source>
      <translation>佛寺</translation>
    </message>
    <message>
      <source>Hindu temple</source>
      <translation>印度教寺庙</translation>
    </message>
    <message>
      <source>Taoist temple</source>
      <translation>道观</translation>
    </message>
    <message>
      <source>Shinto shrine</source>
      <translation>神社</translation>
    </message>
    <message>
      <source>Fortress</source>
      <translation>要塞</translation>
    </message>
    <message>
      <source>Archaeological site</source>
      <translation>考古遗址</translation>
    </message>
    <message>
      <source>Ruins</source>
      <translation>废墟遗迹</translation>
    </message>
    <message>
      <source>City wall</source>
      <translation>城墙</translation>
    </message>
    <message>
      <source>Tomb</source>
      <translation>陵墓</translation>
    </message>
    <message>
      <source>Manor house</source>
      <translation>庄园宅邸</translation>
    </message>
    <message>
      <source>Bunker</source>
      <translation>地堡</translation>
    </message>
    <message>
      <source>Historic ship</source>
      <translation>历史船舶</translation>
    </message>
    <message>
      <source>Wayside shrine</source>
      <translation>路边神龛</translation>
    </message>
    <message>
      <source>Wayside cross</source>
      <translation>路边十字架</translation>
    </message>
    <message>
      <source>Boundary stone</source>
      <translation>界碑</translation>
    </message>
    <message>
      <source>Milestone</source>
      <translation>里程碑</translation>
    </message>
    <message>
      <source>Lighthouse</source>
      <translation>灯塔</translation>
    </message>
    <message>
      <source>Windmill</source>
      <translation>风车</translation>
    </message>
    <message>
      <source>Watermill</source>
      <translation>水磨坊</translation>
    </message>
    <message>
      <source>Pier</source>
      <translation>栈桥</translation>
    </message>
    <message>
      <source>Parliament</source>
      <translation>议会大厦</translation>
    </message>
    <message>
      <source>Courthouse</source>
      <translation>法院</translation>
    </message>
    <message>
      <source>University building</source>
      <translation>大学建筑</translation>
    </message>
    <message>
      <source>Concert hall</source>
      <translation>音乐厅</translation>
    </message>
    <message>
      <source>Planetarium</source>
      <translation>天文馆</translation>
    </message>
    <message>
      <source>Railway station</source>
      <translation>火车站</translation>
    </message>
    <message>
      <source>Office building</source>
      <translation>办公楼</translation>
    </message>
    <message>
      <source>Summit</source>
      <translation>山顶</translation>
    </message>
    <message>
      <source>Cave</source>
      <translation>洞穴</translation>
    </message>
    <message>
      <source>Notable tree</source>
      <translation>名木</translation>
    </message>
    <message>
      <source>Natural spring</source>
      <translation>泉</translation>
    </message>
    <message>
      <source>Romanesque</source>
      <translation>罗马式</translation>
    </message>
    <message>
      <source>Gothic</source>
      <translation>哥特式</translation>
    </message>
    <message>
      <source>Renaissance</source>
      <translation>文艺复兴式</translation>
    </message>
    <message>
      <source>Baroque</source>
      <translation>巴洛克式</translation>
    </message>
    <message>
      <source>Rococo</source>
      <translation>洛可可式</translation>
    </message>
    <message>
      <source>Art Nouveau</source>
      <translation>新艺术风格</translation>
    </message>
    <message>
      <source>Art Deco</source>
      <translation>装饰艺术风格</translation>
    </message>
    <message>
      <source>Mural</source>
      <translation>壁画</translation>
    </message>
    <message>
      <source>Street art</source>
      <translation>街头艺术</translation>
    </message>
    <message>
      <source>Mosaic</source>
      <translation>马赛克镶嵌画</translation>
    </message>
    <message>
      <source>Art installation</source>
      <translation>装置艺术</translation>
    </message>
    <message>
      <source>War memorial</source>
      <translation>战争纪念碑</translation>
    </message>
    <message>
      <source>Memorial stone</source>
      <translation>纪念石</translation>
    </message>
    <message>
      <source>Stone in the pavement for a victim of the Nazis</source>
      <translation>纪念纳粹受害者的绊脚石</translation>
    </message>
    <message>
      <source>Natural history museum</source>
      <translation>自然博物馆</translation>
    </message>
    <message>
      <source>Open-air museum</source>
      <translation>露天博物馆</translation>
    </message>
    <message>
      <source>Transport museum</source>
      <translation>交通博物馆</translation>
    </message>
    <message>
      <source>Military museum</source>
      <translation>军事博物馆</translation>
    </message>
    <message>
      <source>Catholic church</source>
      <translation>天主教堂</translation>
    </message>
    <message>
      <source>Orthodox church</source>
      <translation>东正教堂</translation>
    </message>
    <message>
      <source>Residential building</source>
      <translation>住宅建筑</translation>
    </message>
    <message>
      <source>Neoclassical</source>
      <translation>新古典主义</translation>
    </message>
    <message>
      <source>Gothic Revival</source>
      <translation>哥特复兴式</translation>
    </message>
    <message>
      <source>Modernist</source>
      <translation>现代主义</translation>
    </message>
    <message>
      <source>Basilica</source>
      <translation>圣殿</translation>
    </message>
    <message>
      <source>Botanical garden</source>
      <translation>植物园</translation>
    </message>
    <message>
      <source>Opera house</source>
      <translation>歌剧院</translation>
    </message>
    <message>
      <source>Bookshop</source>
      <translation>书店</translation>
    </message>
    <message>
      <source>Café</source>
      <translation>咖啡馆</translation>
    </message>
    <message>
      <source>Waterfall</source>
      <translation>瀑布</translation>
    </message>
    <message>
      <source>Nature reserve</source>
      <translation>自然保护区</translation>
    </message>
    <message>
      <source>{kind}, seen from outside</source>
      <translation>{kind}（外观）</translation>
    </message>
    <message>
      <source>{number}st</source>
      <translation>{number}</translation>
    </message>
    <message>
      <source>{number}nd</source>
      <translation>{number}</translation>
    </message>
    <message>
      <source>{number}rd</source>
      <translation>{number}</translation>
    </message>
    <message>
      <source>{number}th</source>
      <translation>{number}</translation>
    </message>
    <message>
      <source>{nth} of {count}</source>
      <translation>第 {nth} 名（共 {count} 处）</translation>
    </message>
    <message>
      <source>Step-free</source>
      <translation>无台阶</translation>
    </message>
    <message>
      <source>Partly step-free</source>
      <translation>部分无台阶</translation>
    </message>
    <message>
      <source>Not step-free</source>
      <translation>有台阶</translation>
    </message>
    <message>
      <source>Free entry</source>
      <translation>免费入场</translation>
    </message>
    <message>
      <source>Charges admission</source>
      <translation>需购票</translation>
    </message>
    <message>
      <source>Entry {amount}</source>
      <translation>门票 {amount}</translation>
    </message>
    <message>
      <source>Architect: {text}</source>
      <translation>建筑师：{text}</translation>
    </message>
    <message>
      <source>Artist: {text}</source>
      <translation>艺术家：{text}</translation>
    </message>
    <message>
      <source>Inscription: {text}</source>
      <translation>铭文：{text}</translation>
    </message>
    <message>
      <source>Access: {text}</source>
      <translation>无障碍通行：{text}</translation>
    </message>
    <message>
      <source>Free</source>
      <translation>免费</translation>
    </message>
    <message>
      <source>Charges a fee</source>
      <translation>收费</translation>
    </message>
    <message>
      <source>May charge a fee</source>
      <translation>可能收费</translation>
    </message>
    <message>
      <source>Fee {amount}</source>
      <translation>门票 {amount}</translation>
    </message>
    <message>
      <source>“{text}” cannot be read as opening hours. Write days, then times, for example “Tu-Su 10:00-18:00; PH off”, “Mon-Fri 9am to 5pm” or “24/7”.</source>
      <translation>无法将“{text}”识别为开放时间。请先写星期，再写时间，例如“周二至周日 10:00-18:00”、“Tu-Su 10:00-18:00; PH off”或“24/7”。</translation>
    </message>
    <message>
      <source>“{text}” could mean the night or the afternoon. Add am or pm, or write the hours with two digits, as in “13:00-17:00”.</source>
      <translation>“{text}”既可能指夜间，也可能指下午。请加上 am 或 pm，或用两位数写小时，例如“13:00-17:00”。</translation>
    </message>
    <message>
      <source>Closed on this day</source>
      <translation>当天不开放</translation>
    </message>
    <message>
      <source>Hours unknown; assumed closed on this day</source>
      <translation>开放时间未知；假定当天不开放</translation>
    </message>
    <message>
      <source>Open all day</source>
      <translation>全天开放</translation>
    </message>
    <message>
      <source>No regular hours on this day; ask first</source>
      <translation>当天无固定开放时间，请先询问</translation>
    </message>
    <message>
      <source>Hours unknown</source>
      <translation>开放时间未知</translation>
    </message>
    <message>
      <source>No set hours</source>
      <translation>没有固定开放时间</translation>
    </message>
    <message>
      <source>Hours unknown; assumed {times}</source>
      <translation>开放时间未知；假定为 {times}</translation>
    </message>
    <message>
      <source>Probably closed: “{hours}”</source>
      <translation>可能已关闭：“{hours}”</translation>
    </message>
    <message>
      <source>Open {times}</source>
      <translation>{times} 开放</translation>
    </message>
    <message>
      <source>Point on the map</source>
      <translation>地图上的点</translation>
    </message>
    <message>
      <source>Museum</source>
      <translation>博物馆</translation>
    </message>
    <message>
      <source>Gallery</source>
      <translation>美术馆</translation>
    </message>
    <message>
      <source>Arts centre</source>
      <translation>艺术中心</translation>
    </message>
    <message>
      <source>Theatre</source>
      <translation>剧院</translation>
    </message>
    <message>
      <source>Artwork</source>
      <translation>艺术品</translation>
    </message>
    <message>
      <source>Fountain</source>
      <translation>喷泉</translation>
    </message>
    <message>
      <source>Cathedral</source>
      <translation>大教堂</translation>
    </message>
    <message>
      <source>Church</source>
      <translation>教堂</translation>
    </message>
    <message>
      <source>Chapel</source>
      <translation>小教堂</translation>
    </message>
    <message>
      <source>Monastery</source>
      <translation>修道院</translation>
    </message>
    <message>
      <source>Mosque</source>
      <translation>清真寺</translation>
    </message>
    <message>
      <source>Synagogue</source>
      <translation>犹太会堂</translation>
    </message>
    <message>
      <source>Temple</source>
      <translation>寺庙</translation>
    </message>
    <message>
      <source>Place of worship</source>
      <translation>宗教场所</translation>
    </message>
    <message>
      <source>Castle</source>
      <translation>城堡</translation>
    </message>
    <message>
      <source>Palace</source>
      <translation>宫殿</translation>
    </message>
    <message>
      <source>Ancient site</source>
      <translation>古代遗址</translation>
    </message>
    <message>
      <source>City gate</source>
      <translation>城门</translation>
    </message>
    <message>
      <source>Monument</source>
      <translation>纪念性建筑</translation>
    </message>
    <message>
      <source>Memorial</source>
      <translation>纪念碑</translation>
    </message>
    <message>
      <source>Plaque</source>
      <translation>纪念牌</translation>
    </message>
    <message>
      <source>Historic site</source>
      <translation>历史遗迹</translation>
    </message>
    <message>
      <source>Town hall</source>
      <translation>市政厅</translation>
    </message>
    <message>
      <source>Landmark, seen from outside</source>
      <translation>地标（仅看外观）</translation>
    </message>
    <message>
      <source>Notable building</source>
      <translation>知名建筑</translation>
    </message>
    <message>
      <source>Library</source>
      <translation>图书馆</translation>
    </message>
    <message>
      <source>Cemetery</source>
      <translation>墓园</translation>
    </message>
    <message>
      <source>Square</source>
      <translation>广场</translation>
    </message>
    <message>
      <source>Street</source>
      <translation>街道</translation>
    </message>
    <message>
      <source>Waterfront</source>
      <translation>滨水区</translation>
    </message>
    <message>
      <source>Quarter</source>
      <translation>街区</translation>
    </message>
    <message>
      <source>Market</source>
      <translation>市场</translation>
    </message>
    <message>
      <source>Park</source>
      <translation>公园</translation>
    </message>
    <message>
      <source>Garden</source>
      <translation>花园</translation>
    </message>
    <message>
      <source>Zoo</source>
      <translation>动物园</translation>
    </message>
    <message>
      <source>Aquarium</source>
      <translation>水族馆</translation>
    </message>
    <message>
      <source>Theme park</source>
      <translation>主题公园</translation>
    </message>
    <message>
      <source>Public baths</source>
      <translation>公共浴场</translation>
    </message>
    <message>
      <source>Natural sight</source>
      <translation>自然景观</translation>
    </message>
    <message>
      <source>Beach</source>
      <translation>海滩</translation>
    </message>
    <message>
      <source>Viewpoint</source>
      <translation>观景点</translation>
    </message>
    <message>
      <source>Tower</source>
      <translation>塔</translation>
    </message>
    <message>
      <source>Bridge</source>
      <translation>桥梁</translation>
    </message>
    <message>
      <source>Attraction</source>
      <translation>游览景点</translation>
    </message>
    <message>
      <source>Hotel</source>
      <translation>酒店</translation>
    </message>
    <message>
      <source>Guest house</source>
      <translation>民宿</translation>
    </message>
    <message>
      <source>Hostel</source>
      <translation>青年旅舍</translation>
    </message>
    <message>
      <source>Holiday apartment</source>
      <translation>度假公寓</translation>
    </message>
    <message>
      <source>Campsite</source>
      <translation>露营地</translation>
    </message>
    <message>
      <source>Railway stop</source>
      <translation>铁路乘降所</translation>
    </message>
    <message>
      <source>Airport</source>
      <translation>机场</translation>
    </message>
    <message>
      <source>Metro station</source>
      <translation>地铁站</translation>
    </message>
    <message>
      <source>Bus station</source>
      <translation>汽车站</translation>
    </message>
    <message>
      <source>Ferry terminal</source>
      <translation>渡轮码头</translation>
    </message>
    <message>
      <source>Restaurant</source>
      <translation>餐厅</translation>
    </message>
    <message>
      <source>Fast food</source>
      <translation>快餐</translation>
    </message>
    <message>
      <source>Canteen</source>
      <translation>食堂</translation>
    </message>
    <message>
      <source>Pub</source>
      <translation>酒馆</translation>
    </message>
    <message>
      <source>Bar</source>
      <translation>酒吧</translation>
    </message>
    <message>
      <source>My place</source>
      <translation>我的地点</translation>
    </message>
    <message>
      <source>Place</source>
      <translation>地点</translation>
    </message>
    <message>
      <source>The map has no {address}. This is a guess: {where}.</source>
      <translation>地图上没有{address}。这是推测的位置：{where}。</translation>
    </message>
    <message>
      <source>Address</source>
      <translation>地址</translation>
    </message>
    <message>
      <source>Town</source>
      <translation>城镇</translation>
    </message>
    <message>
      <source>the middle of the street</source>
      <translation>街道的中段</translation>
    </message>
    <message>
      <source>between numbers {low} and {high}</source>
      <translation>{low} 号与 {high} 号之间</translation>
    </message>
    <message>
      <source>A guess: {where}</source>
      <translation>推测：{where}</translation>
    </message>
    <message>
      <source>at number {number}, the nearest on the map</source>
      <translation>地图上最接近的 {number} 号</translation>
    </message>
    <message>
      <source>Near {address}</source>
      <translation>{address}附近</translation>
    </message>
    <message>
      <source>“{text}” is outside the map, which covers latitude {south:.4f} to {north:.4f} and longitude {west:.4f} to {east:.4f}. Choose a place on it, or open another city.</source>
      <translation>“{text}”不在地图范围内。地图覆盖纬度 {south:.4f} 至 {north:.4f}、经度 {west:.4f} 至 {east:.4f}。请选择地图上的地点，或打开其他城市。</translation>
    </message>
    <message>
      <source>“{text}” is outside the map. Latitude comes first: did you mean {lon},{lat}?</source>
      <translation>“{text}”不在地图范围内。纬度应写在前面：您是指 {lon},{lat} 吗？</translation>
    </message>
    <message>
      <source>“{text}” is not a position. Give a latitude from -90 to 90, then a longitude from -180 to 180.</source>
      <translation>“{text}”不是有效的位置。请先输入纬度（-90 至 90），再输入经度（-180 至 180）。</translation>
    </message>
    <message>
      <source>This link does not say where the place is. Open it, and paste the place’s address or coordinates instead.</source>
      <translation>此链接没有给出地点的位置。请打开链接，改为粘贴该地点的地址或坐标。</translation>
    </message>
    <message>
      <source>This is a shortened link: only its server knows the place, so it cannot be read offline. Open it in a browser, then paste the long link from the address bar, or the place’s address.</source>
      <translation>这是短链接：只有它的服务器知道地点，因此无法离线读取。请在浏览器中打开，再粘贴地址栏中的完整链接或该地点的地址。</translation>
    </message>
    <message>
      <source>Update the city or add it from a fuller map, or give the spot as a map link or lat,lon.</source>
      <translation>请更新城市或用更完整的地图添加，也可以用地图链接或“纬度,经度”给出位置。</translation>
    </message>
    <message>
      <source>{name} ({kind}, {id})</source>
      <translation>{name}（{kind}，{id}）</translation>
    </message>
    <message>
      <source>Give the full name or the id of one:</source>
      <translation>请给出其中一个的全名或 ID：</translation>
    </message>
    <message>
      <source>Did you mean:</source>
      <translation>您是不是要找：</translation>
    </message>
    <message>
      <source>Try part of its name, or lat,lon.</source>
      <translation>请尝试名称的一部分，或“纬度,经度”。</translation>
    </message>
    <message>
      <source>“{text}” could be several places.</source>
      <translation>“{text}”可能指多个地点。</translation>
    </message>
    <message>
      <source>No place on this map is called “{text}”.</source>
      <translation>此地图上没有名为“{text}”的地点。</translation>
    </message>
    <message>
      <source>The map of {city} has no house numbers.</source>
      <translation>{city}的地图没有门牌号。</translation>
    </message>
    <message>
      <source>“{text}” is not an address on this map.</source>
      <translation>此地图上没有“{text}”这个地址。</translation>
    </message>
    <message>
      <source>and {count} more</source>
      <translation>另有 {count} 个</translation>
    </message>
    <message>
      <source>This map has no sight, hotel or station {id}. Give a name, or lat,lon.</source>
      <translation>此地图上没有 ID 为 {id} 的景点、酒店或车站。请输入名称或“纬度,经度”。</translation>
    </message>
    <message>
      <source>Give a place: a name, an id such as node/123, or lat,lon.</source>
      <translation>请输入地点：名称、ID（如 node/123）或“纬度,经度”。</translation>
    </message>
    <message>
      <source>The link has no pin. This is a guess: the middle of the map that it shows.</source>
      <translation>链接中没有标记点。这是推测的位置：链接所示地图的中心。</translation>
    </message>
    <message>
      <source>A guess: the middle of the link’s map</source>
      <translation>推测：链接所示地图的中心</translation>
    </message>
    <message>
      <source>Viewpoint near {name}</source>
      <translation>{name}附近的观景点</translation>
    </message>
    <message>
      <source>Finding sights</source>
      <translation>正在查找景点</translation>
    </message>
    <message>
      <source>{kind}: {reasons}.</source>
      <translation>{kind}：{reasons}。</translation>
    </message>
    <message>
      <source>You added this place and chose its popularity.</source>
      <translation>此地点由您添加，热度由您设定。</translation>
    </message>
    <message>
      <source>{kind}: the map shows no sign that it is well known.</source>
      <translation>{kind}：地图上没有表明它知名的信息。</translation>
    </message>
    <message>
      <source>mapped as a tourist attraction</source>
      <translation>被标注为旅游景点</translation>
    </message>
    <message>
      <source>a national collection</source>
      <translation>国家级馆藏</translation>
    </message>
    <message>
      <source>built as a castle or palace</source>
      <translation>原为城堡或宫殿</translation>
    </message>
    <message>
      <source>charges admission</source>
      <translation>收取门票</translation>
    </message>
    <message>
      <source>among many other sights</source>
      <translation>周边景点众多</translation>
    </message>
    <message>
      <source>stops, hotels or shops are named after it</source>
      <translation>有车站、酒店或商店以它命名</translation>
    </message>
    <message>
      <source>full of cafés and shops</source>
      <translation>咖啡馆和商店林立</translation>
    </message>
    <message>
      <source>large for its kind</source>
      <translation>在同类中规模较大</translation>
    </message>
    <message>
      <source>partly seen with the place around it</source>
      <translation>游览周边时已可看到一部分</translation>
    </message>
    <message>
      <source>has a Wikipedia article</source>
      <translation>有维基百科条目</translation>
    </message>
    <message>
      <source>name translated into one language</source>
      <translation>名称有一种译名</translation>
    </message>
    <message>
      <source>small for its kind</source>
      <translation>在同类中规模较小</translation>
    </message>
    <message>
      <source>on Wikipedia in {count:.0f} languages</source>
      <translation>维基百科有 {count:.0f} 种语言的条目</translation>
    </message>
    <message>
      <source>listed in Wikidata</source>
      <translation>已收录于维基数据</translation>
    </message>
    <message>
      <source>name translated into {count:.0f} languages</source>
      <translation>名称有 {count:.0f} 种译名</translation>
    </message>
    <message>
      <source>protected heritage</source>
      <translation>受保护的文化遗产</translation>
    </message>
    <message>
      <source>national heritage</source>
      <translation>国家级文化遗产</translation>
    </message>
    <message>
      <source>World Heritage</source>
      <translation>世界遗产</translation>
    </message>
    <message>
      <source>Joining up the streets</source>
      <translation>正在连接街道</translation>
    </message>
    <message>
      <source>This map has no streets to walk on. Use an extract that includes the streets.</source>
      <translation>此地图没有可步行的街道。请使用包含街道的地图文件。</translation>
    </message>
    <message>
      <source>Finding the way to each sight</source>
      <translation>正在查找通往各景点的道路</translation>
    </message>
    <message>
      <source>No street leads from {origin} to {destination}.</source>
      <translation>没有从{origin}通往{destination}的街道。</translation>
    </message>
    <message>
      <source>The walking pace must be from {least:g} to {most:g} km/h, not {value}.</source>
      <translation>步行速度必须在 {least:g} 至 {most:g} 公里/小时之间，不能是 {value}。</translation>
    </message>
    <message>
      <source>The time for the bound must be zero seconds or more, not {value}.</source>
      <translation>计算上界的时间必须不少于零秒，不能是 {value}。</translation>
    </message>
    <message>
      <source>The limit “{name}” needs a charge for each of the {count} nodes, or for each pair of them.</source>
      <translation>限额“{name}”需要为 {count} 个节点中的每一个或每一对给出消耗。</translation>
    </message>
    <message>
      <source>A limit and its charges must be numbers, zero or more.</source>
      <translation>限额及其各项消耗必须是不小于零的数。</translation>
    </message>
    <message>
      <source>There are {count} scores. Give as many visit costs and windows, and travel costs for as many places.</source>
      <translation>共有 {count} 个分值。游览成本、时间窗和通行成本的地点数必须与之相同。</translation>
    </message>
    <message>
      <source>A visit can have only one place in the order of a route.</source>
      <translation>每个游览点在路线顺序中只能出现一次。</translation>
    </message>
    <message>
      <source>The budget must be a finite number, zero or more.</source>
      <translation>预算必须是不小于零的有限数。</translation>
    </message>
    <message>
      <source>Travel costs must be numbers, zero or more.</source>
      <translation>通行成本必须是不小于零的数字。</translation>
    </message>
    <message>
      <source>There is no node {node}: the {count} nodes are numbered from 0.</source>
      <translation>不存在节点 {node}：共 {count} 个节点，从 0 开始编号。</translation>
    </message>
    <message>
      <source>The start and the end cannot be in a group of visits.</source>
      <translation>起点和终点不能属于一组游览点。</translation>
    </message>
    <message>
      <source>The start and the end cannot be required visits.</source>
      <translation>起点和终点不能设为必访节点。</translation>
    </message>
    <message>
      <source>Scores and visit costs must be finite numbers, zero or more.</source>
      <translation>分值和游览成本必须是不小于零的有限数。</translation>
    </message>
    <message>
      <source>A time window must be a pair of numbers.</source>
      <translation>时间窗必须是一对数字。</translation>
    </message>
    <message>
      <source>There is no algorithm “{name}”. Choose best or psscaling.</source>
      <translation>没有名为“{name}”的算法。请选择 best 或 psscaling。</translation>
    </message>
    <message>
      <source>ε must lie between 0 and 1, such as 0.5.</source>
      <translation>ε 必须介于 0 和 1 之间，例如 0.5。</translation>
    </message>
    <message>
      <source>The time for the search must be a number of seconds, 0 or more.</source>
      <translation>搜索时间必须是不小于 0 的秒数。</translation>
    </message>
    <message>
      <source>The number of iterations must be a whole number, 0 or more.</source>
      <translation>迭代次数必须是不小于 0 的整数。</translation>
    </message>
    <message>
      <source>No route keeps to the limit “{name}”. Raise it, or require fewer visits.</source>
      <translation>没有路线能满足“{name}”这项限制。请放宽限制，或减少必去的地点。</translation>
    </message>
    <message>
      <source>The direct way from start to end costs {cost}; the budget is {budget}.</source>
      <translation>从起点直达终点的成本为 {cost}，而预算为 {budget}。</translation>
    </message>
    <message>
      <source>The visits do not fit in this order. Change it, or drop one.</source>
      <translation>按此顺序无法安排这些游览点。请调整顺序或去掉一个。</translation>
    </message>
    <message>
      <source>The required visits do not all fit. Drop one, or raise the budget.</source>
      <translation>无法安排所有必访节点。请去掉一个，或增加预算。</translation>
    </message>
    <message>
      <source>Two required visits exclude each other. Drop one.</source>
      <translation>有两个必去的地点互相排斥。请去掉一个。</translation>
    </message>
    <message>
      <source>There is no way from the start to the end.</source>
      <translation>没有从起点通往终点的路。</translation>
    </message>
    <message>
      <source>Preparing the route search…</source>
      <translation>正在准备路线搜索…</translation>
    </message>
    <message>
      <source>Preparing the fine search…</source>
      <translation>正在准备精细搜索…</translation>
    </message>
    <message>
      <source>There must be at least one day, and the same scores on each.</source>
      <translation>至少需要一天，且每天的分数必须相同。</translation>
    </message>
    <message>
      <source>Website</source>
      <translation>网站</translation>
    </message>
    <message>
      <source>Wikipedia</source>
      <translation>维基百科</translation>
    </message>
    <message>
      <source>{kind}: read about it</source>
      <translation>{kind}：查看介绍</translation>
    </message>
    <message>
      <source>arrive by {time}</source>
      <translation>{time} 前到达</translation>
    </message>
    <message>
      <source>leave by {time}</source>
      <translation>{time} 前出发</translation>
    </message>
    <message>
      <source>Now and next</source>
      <translation>现在与下一站</translation>
    </message>
    <message>
      <source>Now</source>
      <translation>现在</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>下一站</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>起点</translation>
    </message>
    <message>
      <source>Done</source>
      <translation>完成</translation>
    </message>
    <message>
      <source>Directions</source>
      <translation>导航</translation>
    </message>
    <message>
      <source>To {name}</source>
      <translation>前往 {name}</translation>
    </message>
    <message>
      <source>in {duration}</source>
      <translation>{duration}后</translation>
    </message>
    <message>
      <source>{duration} left</source>
      <translation>还剩 {duration}</translation>
    </message>
    <message>
      <source>{duration} ahead of the plan</source>
      <translation>比计划早 {duration}</translation>
    </message>
    <message>
      <source>{duration} behind the plan</source>
      <translation>比计划晚 {duration}</translation>
    </message>
    <message>
      <source>By now the plan is at {name}</source>
      <translation>按计划现在应到 {name}</translation>
    </message>
    <message>
      <source>You are behind the plan: check your connection</source>
      <translation>已落后于计划：请查看换乘班次</translation>
    </message>
    <message>
      <source>{distance} away</source>
      <translation>距此 {distance}</translation>
    </message>
    <message>
      <source>The plan ends here.</source>
      <translation>行程到此结束。</translation>
    </message>
    <message>
      <source>Time to be on your way</source>
      <translation>该动身了</translation>
    </message>
    <message>
      <source>You should be there by now</source>
      <translation>现在应已到达</translation>
    </message>
    <message>
      <source>Skip the other stops</source>
      <translation>请跳过其余各站</translation>
    </message>
    <message>
      <source>That time has passed</source>
      <translation>该时间已过</translation>
    </message>
    <message>
      <source>{time}, local time in {city}</source>
      <translation>{time}，{city}当地时间</translation>
    </message>
    <message>
      <source>{count} days</source>
      <translation>{count} 天</translation>
    </message>
    <message>
      <source>{hours} h {minutes} min</source>
      <translation>{hours} 小时 {minutes} 分钟</translation>
    </message>
    <message>
      <source>{hours} h</source>
      <translation>{hours} 小时</translation>
    </message>
    <message>
      <source>{minutes} min</source>
      <translation>{minutes} 分钟</translation>
    </message>
    <message>
      <source>Open directions in</source>
      <translation>导航应用</translation>
    </message>
    <message>
      <source>Organic Maps (works offline)</source>
      <translation>Organic Maps（可离线）</translation>
    </message>
    <message>
      <source>Larger map</source>
      <translation>放大地图区域</translation>
    </message>
    <message>
      <source>Show where I am</source>
      <translation>显示我的位置</translation>
    </message>
    <message>
      <source>You are here</source>
      <translation>你在这里</translation>
    </message>
    <message>
      <source>Finding your position…</source>
      <translation>正在定位…</translation>
    </message>
    <message>
      <source>This browser does not give the page your position. Allow location in its settings; some never do for a saved file. “Directions” shows you in a map app.</source>
      <translation>此浏览器未向页面提供你的位置。请在其设置中允许定位；有些浏览器对本地文件一律不提供。点“导航”可在地图应用中查看位置。</translation>
    </message>
    <message>
      <source>No position yet. Is the phone’s location switched on?</source>
      <translation>尚未定位。手机的定位功能打开了吗？</translation>
    </message>
    <message>
      <source>You are {distance} from this day’s start, outside the map.</source>
      <translation>你距当天起点 {distance}，在地图范围之外。</translation>
    </message>
    <message>
      <source>This browser lets the page keep your ticks only while it stays open.</source>
      <translation>在此浏览器中，勾选只在页面保持打开时保留。</translation>
    </message>
    <message>
      <source>Leave {name} by {time} at the latest</source>
      <translation>最迟 {time} 离开{name}</translation>
    </message>
    <message>
      <source>Arrive by {time}</source>
      <translation>{time} 前到达</translation>
    </message>
    <message>
      <source>Leave by {time} at the latest</source>
      <translation>最迟 {time} 出发</translation>
    </message>
    <message>
      <source>from {name}</source>
      <translation>从{name}</translation>
    </message>
    <message>
      <source>Then {line} from {stop}</source>
      <translation>然后在 {stop} 乘坐 {line}</translation>
    </message>
    <message>
      <source>Directions to {name}</source>
      <translation>前往 {name} 的导航</translation>
    </message>
    <message>
      <source>Passed on the way: {count}</source>
      <translation>途经 {count} 处</translation>
    </message>
    <message>
      <source>Passed on the way</source>
      <translation>途经</translation>
    </message>
    <message>
      <source>This is a preview. In a web browser, the page also has a map to zoom, says what is next, and remembers what you tick off.</source>
      <translation>这是预览。在浏览器中打开，还可缩放地图、查看下一站，并记住你的勾选。</translation>
    </message>
    <message>
      <source>Monday</source>
      <translation>星期一</translation>
    </message>
    <message>
      <source>Tuesday</source>
      <translation>星期二</translation>
    </message>
    <message>
      <source>Wednesday</source>
      <translation>星期三</translation>
    </message>
    <message>
      <source>Thursday</source>
      <translation>星期四</translation>
    </message>
    <message>
      <source>Friday</source>
      <translation>星期五</translation>
    </message>
    <message>
      <source>Saturday</source>
      <translation>星期六</translation>
    </message>
    <message>
      <source>Sunday</source>
      <translation>星期日</translation>
    </message>
    <message>
      <source>Sights: {count} · {distance} · {begin}–{end}</source>
      <translation>{count} 个景点 · {distance} · {begin}–{end}</translation>
    </message>
    <message>
      <source>The whole day in Google Maps</source>
      <translation>在 Google 地图中查看全天路线</translation>
    </message>
    <message>
      <source>Day {number}</source>
      <translation>第 {number} 天</translation>
    </message>
    <message>
      <source>Sketch of the route</source>
      <translation>路线简图</translation>
    </message>
    <message>
      <source>Done: {name}</source>
      <translation>已完成：{name}</translation>
    </message>
    <message>
      <source>Your note: {note}</source>
      <translation>你的备注：{note}</translation>
    </message>
    <message>
      <source>Start: {name}</source>
      <translation>起点：{name}</translation>
    </message>
    <message>
      <source>Leave at {time}.</source>
      <translation>{time} 出发。</translation>
    </message>
    <message>
      <source>Visit {time}. {note}</source>
      <translation>{time} 游览。{note}</translation>
    </message>
    <message>
      <source>{name} (passed)</source>
      <translation>{name}（途经）</translation>
    </message>
    <message>
      <source>Passed on the way at {time}, without a visit.</source>
      <translation>{time} 途经，不入内游览。</translation>
    </message>
    <message>
      <source>Eat {time}. {note}</source>
      <translation>{time} 用餐。{note}</translation>
    </message>
    <message>
      <source>End: {name}</source>
      <translation>终点：{name}</translation>
    </message>
    <message>
      <source>Arrive at {time}, with {note}.</source>
      <translation>{time} 到达，{note}。</translation>
    </message>
    <message>
      <source>Look {time}. {note}</source>
      <translation>{time} 观赏。{note}</translation>
    </message>
    <message>
      <source>Board {line}: {stop}</source>
      <translation>乘坐{line}：{stop}</translation>
    </message>
    <message>
      <source>Get off {line}: {stop}</source>
      <translation>{line}下车：{stop}</translation>
    </message>
    <message>
      <source>{city}, {first} to {last}</source>
      <translation>{city}，{first} 至 {last}</translation>
    </message>
    <message>
      <source>{city}, {weekday} {date}</source>
      <translation>{city}，{date} {weekday}</translation>
    </message>
    <message>
      <source>Day {number}: {text}</source>
      <translation>第 {number} 天：{text}</translation>
    </message>
    <message>
      <source>On foot</source>
      <translation>步行</translation>
    </message>
    <message>
      <source>By bike</source>
      <translation>骑行</translation>
    </message>
    <message>
      <source>By car</source>
      <translation>驾车</translation>
    </message>
    <message>
      <source>Streets</source>
      <translation>街道</translation>
    </message>
    <message>
      <source>Other sights</source>
      <translation>其他景点</translation>
    </message>
    <message>
      <source>Public transport</source>
      <translation>公共交通</translation>
    </message>
    <message>
      <source>Visited</source>
      <translation>游览</translation>
    </message>
    <message>
      <source>Meal break</source>
      <translation>用餐休息</translation>
    </message>
    <message>
      <source>Start and end</source>
      <translation>起点和终点</translation>
    </message>
    <message>
      <source>Highlights only</source>
      <translation>只看精华</translation>
    </message>
    <message>
      <source>From outside</source>
      <translation>只看外观</translation>
    </message>
    <message>
      <source>{name} (highlights)</source>
      <translation>{name}（精华）</translation>
    </message>
    <message>
      <source>{name} (from outside)</source>
      <translation>{name}（外观）</translation>
    </message>
    <message>
      <source>From outside: closed that day</source>
      <translation>只看外观：当天不开放</translation>
    </message>
    <message>
      <source>From outside: closed at that time</source>
      <translation>只看外观：届时不开放</translation>
    </message>
    <message>
      <source>From outside: probably closed</source>
      <translation>只看外观：可能不开放</translation>
    </message>
    <message>
      <source>From outside: about to close</source>
      <translation>只看外观：即将关门</translation>
    </message>
    <message>
      <source>From outside, to save the fee</source>
      <translation>只看外观，省下门票</translation>
    </message>
    <message>
      <source>From outside: no step-free way in</source>
      <translation>只看外观：没有无障碍入口</translation>
    </message>
    <message>
      <source>“{key}” is not an export format. Choose one of: {keys}.</source>
      <translation>“{key}”不是导出格式。请从以下格式中选择：{keys}。</translation>
    </message>
    <message>
      <source>GPX track</source>
      <translation>GPX 轨迹</translation>
    </message>
    <message>
      <source>GPX route</source>
      <translation>GPX 路线</translation>
    </message>
    <message>
      <source>KML map</source>
      <translation>KML 地图</translation>
    </message>
    <message>
      <source>Calendar</source>
      <translation>日历</translation>
    </message>
    <message>
      <source>Web page</source>
      <translation>网页</translation>
    </message>
    <message>
      <source>Printable PDF</source>
      <translation>可打印的 PDF</translation>
    </message>
    <message>
      <source>. </source>
      <translation>。</translation>
    </message>
    <message>
      <source>The map says “{remark}”</source>
      <translation>地图注明“{remark}”</translation>
    </message>
    <message>
      <source>Pass {name}</source>
      <translation>途经{name}</translation>
    </message>
    <message>
      <source>Leave {name}</source>
      <translation>从{name}出发</translation>
    </message>
    <message>
      <source>{lines} to {name}</source>
      <translation>乘{lines}前往{name}</translation>
    </message>
    <message>
      <source>Go to {name}</source>
      <translation>前往{name}</translation>
    </message>
    <message>
      <source>Stops</source>
      <translation>停留点</translation>
    </message>
    <message>
      <source>Route</source>
      <translation>路线</translation>
    </message>
    <message>
      <source>Walk {duration}</source>
      <translation>步行 {duration}</translation>
    </message>
    <message>
      <source>Cycle {duration}</source>
      <translation>骑行 {duration}</translation>
    </message>
    <message>
      <source>Drive {duration}</source>
      <translation>驾车 {duration}</translation>
    </message>
    <message>
      <source>Travel {duration}</source>
      <translation>行程 {duration}</translation>
    </message>
    <message>
      <source>Wait {duration} for the way to open</source>
      <translation>等待通道开放 {duration}</translation>
    </message>
    <message>
      <source>Park {duration}</source>
      <translation>停车 {duration}</translation>
    </message>
    <message>
      <source>{day}, stop {number}</source>
      <translation>{day}，第 {number} 站</translation>
    </message>
    <message>
      <source>Map. Arrow keys pan; plus and minus zoom.</source>
      <translation>地图。方向键平移，加号和减号缩放。</translation>
    </message>
    <message>
      <source>Zoom in</source>
      <translation>放大</translation>
    </message>
    <message>
      <source>Zoom out</source>
      <translation>缩小</translation>
    </message>
    <message>
      <source>Show the whole route</source>
      <translation>显示完整路线</translation>
    </message>
    <message>
      <source>© OpenStreetMap contributors</source>
      <translation>© OpenStreetMap 贡献者</translation>
    </message>
    <message>
      <source>Legend</source>
      <translation>图例</translation>
    </message>
    <message>
      <source>On another day</source>
      <translation>在另一天</translation>
    </message>
    <message>
      <source>Get on or off</source>
      <translation>上下车站</translation>
    </message>
    <message>
      <source>Other sight</source>
      <translation>其他景点</translation>
    </message>
    <message>
      <source>Must see</source>
      <translation>必去</translation>
    </message>
    <message>
      <source>Skipped</source>
      <translation>已跳过</translation>
    </message>
    <message>
      <source>Already seen</source>
      <translation>已游览</translation>
    </message>
    <message>
      <source>{number} mi</source>
      <translation>{number} 英里</translation>
    </message>
    <message>
      <source>Board {line}</source>
      <translation>乘坐{line}</translation>
    </message>
    <message>
      <source>Get off {line}</source>
      <translation>{line}下车</translation>
    </message>
    <message>
      <source>{number} m</source>
      <translation>{number} 米</translation>
    </message>
    <message>
      <source>{number} km</source>
      <translation>{number} 公里</translation>
    </message>
    <message>
      <source>{number} ft</source>
      <translation>{number} 英尺</translation>
    </message>
    <message>
      <source>{number} yd</source>
      <translation>{number} 码</translation>
    </message>
    <message>
      <source>Meal at {name}</source>
      <translation>在{name}用餐</translation>
    </message>
    <message>
      <source>About the sights</source>
      <translation>景点介绍</translation>
    </message>
    <message>
      <source>Part {number} of {count}</source>
      <translation>第 {number} 段，共 {count} 段</translation>
    </message>
    <message>
      <source>Directions on your phone</source>
      <translation>在手机上导航</translation>
    </message>
    <message>
      <source>Scan a code to open Google Maps. It may choose other streets between the stops.</source>
      <translation>扫码即可打开 Google 地图。它在各停留点之间可能选择不同的街道。</translation>
    </message>
    <message>
      <source>Timetable</source>
      <translation>时间表</translation>
    </message>
    <message>
      <source>Scan a code to open Google Maps. It may choose other lines and times.</source>
      <translation>扫码打开谷歌地图。它可能选择其他线路和时间。</translation>
    </message>
    <message>
      <source>Sights</source>
      <translation>景点</translation>
    </message>
    <message>
      <source>Leave</source>
      <translation>出发</translation>
    </message>
    <message>
      <source>Arrive</source>
      <translation>到达</translation>
    </message>
    <message>
      <source>Page {number} of {count}</source>
      <translation>第 {number} 页，共 {count} 页</translation>
    </message>
    <message>
      <source>{duration} to spare</source>
      <translation>富余 {duration}</translation>
    </message>
    <message>
      <source>Visit</source>
      <translation>游览</translation>
    </message>
    <message>
      <source>End</source>
      <translation>终点</translation>
    </message>
    <message>
      <source>Passing: {names}</source>
      <translation>途经：{names}</translation>
    </message>
    <message>
      <source>Wait about {duration}</source>
      <translation>等候约 {duration}</translation>
    </message>
    <message>
      <source>Wait {duration}</source>
      <translation>等待 {duration}</translation>
    </message>
    <message>
      <source>Allow {duration} for the wait</source>
      <translation>预留 {duration} 候车</translation>
    </message>
    <message>
      <source>Bus {line}</source>
      <translation>公交车 {line}</translation>
    </message>
    <message>
      <source>Tram {line}</source>
      <translation>有轨电车 {line}</translation>
    </message>
    <message>
      <source>Metro {line}</source>
      <translation>地铁 {line}</translation>
    </message>
    <message>
      <source>Train {line}</source>
      <translation>火车 {line}</translation>
    </message>
    <message>
      <source>Ferry {line}</source>
      <translation>渡轮 {line}</translation>
    </message>
    <message>
      <source>Funicular {line}</source>
      <translation>地面缆车 {line}</translation>
    </message>
    <message>
      <source>Cable car {line}</source>
      <translation>索道 {line}</translation>
    </message>
    <message>
      <source>If you miss it: {way}. You then finish at about {time}</source>
      <translation>若错过：{way}。约 {time} 到达终点</translation>
    </message>
    <message>
      <source>If you miss it: {way}. You then finish at {time}</source>
      <translation>若错过：{way}。{time} 到达终点</translation>
    </message>
    <message>
      <source>{line} at about {time}</source>
      <translation>约 {time} 乘{line}</translation>
    </message>
    <message>
      <source>{line} at {time}</source>
      <translation>{time} 乘{line}</translation>
    </message>
    <message>
      <source>Unnamed stop</source>
      <translation>未命名车站</translation>
    </message>
    <message>
      <source>times unknown</source>
      <translation>时刻未知</translation>
    </message>
    <message>
      <source>{stop}, platform {platform}</source>
      <translation>{stop}，{platform} 站台</translation>
    </message>
    <message>
      <source>{ride}, off at {stop}</source>
      <translation>{ride}，在{stop}下车</translation>
    </message>
    <message>
      <source>about every {duration}</source>
      <translation>约每 {duration}一班</translation>
    </message>
    <message>
      <source>take {some} or {last}, {often}</source>
      <translation>可乘 {some} 或 {last}，{often}</translation>
    </message>
    <message>
      <source>from {start} to {end}</source>
      <translation>从{start}到{end}</translation>
    </message>
    <message>
      <source>1 stop</source>
      <translation>1 站</translation>
    </message>
    <message>
      <source>walk {duration}</source>
      <translation>步行 {duration}</translation>
    </message>
    <message>
      <source>the next {line}</source>
      <translation>乘下一班{line}</translation>
    </message>
    <message>
      <source>towards {headsign}</source>
      <translation>开往{headsign}</translation>
    </message>
    <message>
      <source>walk to {stop} for {ride}</source>
      <translation>步行至{stop}，乘{ride}</translation>
    </message>
    <message>
      <source>{ride}, then {line}</source>
      <translation>{ride}，再换乘{line}</translation>
    </message>
    <message>
      <source>about {duration} on board</source>
      <translation>乘坐约 {duration}</translation>
    </message>
    <message>
      <source>{count} stops</source>
      <translation>{count} 站</translation>
    </message>
    <message>
      <source>The mode must be one of {modes}, not {value!r}.</source>
      <translation>出行方式必须是 {modes} 之一，而不是 {value!r}。</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>距离</translation>
    </message>
    <message>
      <source>{walked} on foot · {ridden} riding</source>
      <translation>步行 {walked} · 乘车 {ridden}</translation>
    </message>
    <message>
      <source>Riding</source>
      <translation>乘车</translation>
    </message>
    <message>
      <source>{duration} to spare after the meal</source>
      <translation>用餐后还余 {duration}</translation>
    </message>
    <message>
      <source>Wait {duration} to go in</source>
      <translation>等待 {duration}后入内</translation>
    </message>
    <message>
      <source>Wait {duration} for your ticket</source>
      <translation>等待 {duration}至预约时间</translation>
    </message>
    <message>
      <source>Booked ticket</source>
      <translation>已预约门票</translation>
    </message>
    <message>
      <source>Rest {duration}</source>
      <translation>休息 {duration}</translation>
    </message>
    <message>
      <source>{duration} free before the meal</source>
      <translation>餐前空闲{duration}</translation>
    </message>
    <message>
      <source>{city}, {date}</source>
      <translation>{city}，{date}</translation>
    </message>
    <message>
      <source>Map data © OpenStreetMap contributors, ODbL</source>
      <translation>地图数据 © OpenStreetMap 贡献者，ODbL</translation>
    </message>
    <message>
      <source>Train at {time}</source>
      <translation>火车 {time} 发车</translation>
    </message>
    <message>
      <source>Flight at {time}</source>
      <translation>航班 {time} 起飞</translation>
    </message>
    <message>
      <source>Bus at {time}</source>
      <translation>汽车 {time} 发车</translation>
    </message>
    <message>
      <source>Ferry at {time}</source>
      <translation>渡轮 {time} 开船</translation>
    </message>
    <message>
      <source>End by {time}</source>
      <translation>{time} 前结束</translation>
    </message>
    <message>
      <source>Back by {time}</source>
      <translation>{time} 前返回</translation>
    </message>
    <message>
      <source>Timetables: {names}</source>
      <translation>时刻表：{names}</translation>
    </message>
    <message>
      <source>{time} on {date}</source>
      <translation>{date} {time}</translation>
    </message>
    <message>
      <source>Be there by {time}</source>
      <translation>{time} 前到达</translation>
    </message>
    <message>
      <source>Could not write {path}: {reason}. Nothing was overwritten. Choose another place, or free some space there.</source>
      <translation>无法写入 {path}：{reason}。未覆盖任何内容。请选择其他位置，或腾出一些空间。</translation>
    </message>
    <message>
      <source>it is a folder or a device, not a file</source>
      <translation>这是文件夹或设备，不是文件</translation>
    </message>
    <message>
      <source>the file is read-only</source>
      <translation>文件为只读</translation>
    </message>
    <message>
      <source>There is no other good day that is clearly different from this one.</source>
      <translation>没有与此明显不同的其他好行程。</translation>
    </message>
    <message>
      <source>There is no clearly different day, as most stops are must-sees or held.</source>
      <translation>大部分站点是必去或已固定的，因此没有明显不同的行程。</translation>
    </message>
    <message>
      <source>A sight can have only one place in the order of the day.</source>
      <translation>一个景点在当天的顺序中只能有一个位置。</translation>
    </message>
    <message>
      <source>That would take the day over your limit of {most:g} km on foot.</source>
      <translation>这样会超出当天步行 {most:g} 公里的上限。</translation>
    </message>
    <message>
      <source>That would take you over your limit on entrance fees.</source>
      <translation>这样会超出你的门票预算。</translation>
    </message>
    <message>
      <source>That leaves no time for the meal. Move or drop the meal first.</source>
      <translation>这样就没有时间用餐了。请先调整或取消用餐。</translation>
    </message>
    <message>
      <source>{name} is not open for a visit within that day’s hours. {hours}.</source>
      <translation>在那天的行程时间内，{name}不开放参观。{hours}。</translation>
    </message>
    <message>
      <source>With {names} you would reach {place} at {time:%H:%M}, and must be there by {by:%H:%M}.</source>
      <translation>若游览{names}，你将在 {time:%H:%M} 到达{place}，而你须在 {by:%H:%M} 前到达。</translation>
    </message>
    <message>
      <source>With {names} the day would end at {time:%H:%M}, and must by {by:%H:%M}.</source>
      <translation>若游览{names}，行程将在 {time:%H:%M} 结束，而它须在 {by:%H:%M} 前结束。</translation>
    </message>
    <message>
      <source>You would reach {name} at {time:%H:%M}, after your ticket for {at:%H:%M}.</source>
      <translation>你将在 {time:%H:%M} 到达{name}，晚于 {at:%H:%M} 的门票时间。</translation>
    </message>
    <message>
      <source>These do not fit the day as it is arranged: {names}.</source>
      <translation>按目前的安排，当天容纳不下这些景点：{names}。</translation>
    </message>
    <message>
      <source>That day is too short for a visit of {visit} to {name}.</source>
      <translation>那天时间太短，不够参观{name}（{visit}）。</translation>
    </message>
    <message>
      <source>{name} is held at {time:%H:%M}, which the hours of this day do not allow.</source>
      <translation>{name}固定在 {time:%H:%M}，但当天的行程时间不允许。</translation>
    </message>
    <message>
      <source>{name} is held at {time:%H:%M}, but is not open for a visit then. {hours}.</source>
      <translation>{name}固定在 {time:%H:%M}，但那时无法参观。{hours}。</translation>
    </message>
    <message>
      <source>You would reach {name} at {time:%H:%M}, and it is held at {at:%H:%M}.</source>
      <translation>你将在 {time:%H:%M} 到达{name}，而它固定在 {at:%H:%M}。</translation>
    </message>
    <message>
      <source>You would reach {name} at {time:%H:%M}, too late for a visit of {visit} before it closes. {hours}.</source>
      <translation>你将在 {time:%H:%M} 到达{name}，来不及在关门前参观 {visit}。{hours}。</translation>
    </message>
    <message>
      <source>{name} is closed that day.</source>
      <translation>{name}那天不开放。</translation>
    </message>
    <message>
      <source>{name} has a ticket for {at:%H:%M}. Change its day on its card.</source>
      <translation>{name}有 {at:%H:%M} 的门票。请在它的卡片上更改日期。</translation>
    </message>
    <message>
      <source>That day is behind you. Choose a later one.</source>
      <translation>那一天已经过去。请选择之后的一天。</translation>
    </message>
    <message>
      <source>This day’s stops are free to change again</source>
      <translation>这一天的各站又可以调整了</translation>
    </message>
    <message>
      <source>{name} is no longer held at a time</source>
      <translation>{name}的时间已取消固定</translation>
    </message>
    <message>
      <source>{name} is held as stop {number}</source>
      <translation>{name}已固定为第 {number} 站</translation>
    </message>
    <message>
      <source>{name} is no longer held</source>
      <translation>{name}已取消固定</translation>
    </message>
    <message>
      <source>{name} is now stop {number}, and no longer held at {time}</source>
      <translation>{name}现在是第 {number} 站，不再固定在 {time}</translation>
    </message>
    <message>
      <source>{name} is now stop {number}</source>
      <translation>{name}现在是第 {number} 站</translation>
    </message>
    <message>
      <source>Other stops changed places too</source>
      <translation>其他站的顺序也变了</translation>
    </message>
    <message>
      <source>{name} is held at {time}</source>
      <translation>{name}已固定在 {time}</translation>
    </message>
    <message>
      <source>Day {next} must come after day {number}. To move the whole trip, change the date of day 1.</source>
      <translation>第 {next} 天必须在第 {number} 天之后。要移动整个行程，请更改第 1 天的日期。</translation>
    </message>
    <message>
      <source>Day {number} would last until after day {next} begins. Change a time.</source>
      <translation>第 {number} 天会持续到第 {next} 天开始之后。请更改时间。</translation>
    </message>
    <message>
      <source>{name} in full</source>
      <translation>{name}改为完整参观</translation>
    </message>
    <message>
      <source>{name} cut to its highlights</source>
      <translation>{name}改为只看精华</translation>
    </message>
    <message>
      <source>{name} from outside only</source>
      <translation>{name}改为只看外观</translation>
    </message>
    <message>
      <source>No meal</source>
      <translation>不用餐</translation>
    </message>
    <message>
      <source>Meal at no particular place</source>
      <translation>用餐地点不限</translation>
    </message>
    <message>
      <source>{names} and {count} more</source>
      <translation>{names}及另外 {count} 处</translation>
    </message>
    <message>
      <source>No longer fits: {names}</source>
      <translation>已排不下：{names}</translation>
    </message>
    <message>
      <source>{names} in</source>
      <translation>加入{names}</translation>
    </message>
    <message>
      <source>{names} out</source>
      <translation>移出{names}</translation>
    </message>
    <message>
      <source>The same stops, in another order</source>
      <translation>停留点不变，顺序有调整</translation>
    </message>
    <message>
      <source>The same stops</source>
      <translation>停留点不变</translation>
    </message>
    <message>
      <source>; </source>
      <translation>；</translation>
    </message>
    <message>
      <source>The clocks go forward that night and skip {typed}, so it is taken as {time}.</source>
      <translation>当晚时钟拨快，跳过了 {typed}，因此按 {time} 计。</translation>
    </message>
    <message>
      <source>The clocks go back that night and show {time} twice. The first is taken.</source>
      <translation>当晚时钟拨慢，{time} 会出现两次，按第一次计。</translation>
    </message>
    <message>
      <source>{name} is both a must-see and skipped. Choose one of the two.</source>
      <translation>{name}同时被设为必去和跳过。请二选一。</translation>
    </message>
    <message>
      <source>{name} is to be seen both inside and only outside. Choose one of the two.</source>
      <translation>{name}既被设为入内参观，又被设为只看外观。请二选一。</translation>
    </message>
    <message>
      <source>more museums</source>
      <translation>更多博物馆</translation>
    </message>
    <message>
      <source>more history</source>
      <translation>更多历史古迹</translation>
    </message>
    <message>
      <source>more churches</source>
      <translation>更多教堂</translation>
    </message>
    <message>
      <source>more places of worship</source>
      <translation>更多宗教场所</translation>
    </message>
    <message>
      <source>more parks</source>
      <translation>更多公园</translation>
    </message>
    <message>
      <source>more views</source>
      <translation>更多景观</translation>
    </message>
    <message>
      <source>more art</source>
      <translation>更多艺术</translation>
    </message>
    <message>
      <source>more streets and squares</source>
      <translation>更多街道和广场</translation>
    </message>
    <message>
      <source>more by the water</source>
      <translation>更多水边景点</translation>
    </message>
    <message>
      <source>further east</source>
      <translation>更靠东</translation>
    </message>
    <message>
      <source>further north</source>
      <translation>更靠北</translation>
    </message>
    <message>
      <source>further west</source>
      <translation>更靠西</translation>
    </message>
    <message>
      <source>further south</source>
      <translation>更靠南</translation>
    </message>
    <message>
      <source>other sights</source>
      <translation>其他景点</translation>
    </message>
    <message>
      <source>less walking</source>
      <translation>少走路</translation>
    </message>
    <message>
      <source>fewer stops</source>
      <translation>站点更少</translation>
    </message>
    <message>
      <source>{distance} more on foot</source>
      <translation>多步行 {distance}</translation>
    </message>
    <message>
      <source>{distance} less on foot</source>
      <translation>少步行 {distance}</translation>
    </message>
    <message>
      <source>ends {duration} sooner</source>
      <translation>提早 {duration}结束</translation>
    </message>
    <message>
      <source>ends {duration} later</source>
      <translation>晚 {duration} 结束</translation>
    </message>
    <message>
      <source>no time for a meal</source>
      <translation>没有时间用餐</translation>
    </message>
    <message>
      <source>no entrance fees</source>
      <translation>无需门票</translation>
    </message>
    <message>
      <source>adds {added}; gives up {dropped}</source>
      <translation>加入{added}；放弃{dropped}</translation>
    </message>
    <message>
      <source>{title}: {detail}</source>
      <translation>{title}：{detail}</translation>
    </message>
    <message>
      <source>with {name}</source>
      <translation>含{name}</translation>
    </message>
    <message>
      <source>It would take the {time} kept for rest. Make it a must-see, or choose the packed style.</source>
      <translation>它会占用留作休息的 {time}。可将它设为必去，或选择“紧凑”节奏。</translation>
    </message>
    <message>
      <source>For variety, the day has at most {count} sights of one kind ({kind}). Raise its popularity, make it a must-see, or choose the packed style.</source>
      <translation>为求多样，同类景点（{kind}）一天最多 {count} 处。可提高它的热度、将它设为必去，或选择“紧凑”节奏。</translation>
    </message>
    <message>
      <source>The day’s style leaves {time} free. For more stops, choose {style}.</source>
      <translation>按当前节奏，还空出 {time}。想多去几处，请选择{style}。</translation>
    </message>
    <message>
      <source>The map says that it is not accessible. Make it a must-see to go anyway.</source>
      <translation>地图标注此处没有无障碍通道。若仍想去，请将它设为必去。</translation>
    </message>
    <message>
      <source>The day has as many stops as its style allows ({count}). Make this a must-see, or choose a fuller style.</source>
      <translation>这一天的停留点已达当前节奏的上限（{count} 处）。可将它设为必去，或选择更紧凑的节奏。</translation>
    </message>
    <message>
      <source>You could also just look from outside.</source>
      <translation>也可以只在外面看看。</translation>
    </message>
    <message>
      <source>Within your limit of {most:g} km on foot, the day leaves {time} free.</source>
      <translation>在步行不超过 {most:g} 公里的限制下，这一天还空出 {time}。</translation>
    </message>
    <message>
      <source>the balanced style</source>
      <translation>“适中”节奏</translation>
    </message>
    <message>
      <source>the packed style</source>
      <translation>“紧凑”节奏</translation>
    </message>
    <message>
      <source>The packed style has no looks from outside.</source>
      <translation>“紧凑”节奏不安排外观游览。</translation>
    </message>
    <message>
      <source>{name} is not open for the whole meal ({hours}).</source>
      <translation>{name}并非整个用餐时段都营业（{hours}）。</translation>
    </message>
    <message>
      <source>The day has no room for a meal break.</source>
      <translation>这一天排不下用餐时间。</translation>
    </message>
    <message>
      <source>A meal at {name} does not fit this day.</source>
      <translation>这一天排不下在{name}用餐。</translation>
    </message>
    <message>
      <source>The meal break is left out: its time range does not fall within this day.</source>
      <translation>未安排用餐休息：其时间范围不在本次行程之内。</translation>
    </message>
    <message>
      <source>{name} is no longer on this map.</source>
      <translation>{name}已不在这张地图上。</translation>
    </message>
    <message>
      <source>The meal is at no particular place instead.</source>
      <translation>已改为不限地点用餐。</translation>
    </message>
    <message>
      <source>No open restaurant or café on this map fits the route. Bring something to eat.</source>
      <translation>这张地图上没有顺路且营业的餐厅或咖啡馆。请自带食物。</translation>
    </message>
    <message>
      <source>The meal is at {name} instead.</source>
      <translation>已改在{name}用餐。</translation>
    </message>
    <message>
      <source>{name} is closed, or not open long enough for a visit of {visit}: {hours}.</source>
      <translation>{name}不开放，或开放时间不够游览 {visit}：{hours}。</translation>
    </message>
    <message>
      <source>{name} may be closed, or not open long enough for a visit of {visit}: {hours}. Make it a must-see to go anyway.</source>
      <translation>{name}可能不开放，或开放时间不够游览 {visit}：{hours}。如仍想前往，请将其设为必去。</translation>
    </message>
    <message>
      <source>The meal break and the gates on the way do not fit together. Move or drop the meal.</source>
      <translation>用餐时间与途中大门的开放时间冲突。请调整或取消用餐。</translation>
    </message>
    <message>
      <source>In all you need {more} more: end that much later, or drop a must-see.</source>
      <translation>总共还需要 {more}：请相应推迟结束时间，或去掉一个必去景点。</translation>
    </message>
    <message>
      <source>In all you need {more} more: leave that much earlier, or drop a must-see.</source>
      <translation>总共还需要 {more}：请相应提前出发，或去掉一个必去景点。</translation>
    </message>
    <message>
      <source>Drop it from the must-sees, or correct its hours.</source>
      <translation>请将其从必去景点中去掉，或更正其开放时间。</translation>
    </message>
    <message>
      <source>The must-see {names} does not fit this day.</source>
      <translation>本次行程安排不下必去景点{names}。</translation>
    </message>
    <message>
      <source>These must-sees do not fit together: {names}.</source>
      <translation>这些必去景点无法同时安排：{names}。</translation>
    </message>
    <message>
      <source>More time would not help. Drop a must-see, shorten a visit, or change a ticket's time or the meal break.</source>
      <translation>增加时间也无法解决。请去掉一个必去景点、缩短游览时长，或更改门票时间或用餐休息。</translation>
    </message>
    <message>
      <source>Of the other {total} must-sees, about {fit} fit. Drop about {drop}, such as {names}.</source>
      <translation>其余 {total} 处必去景点中约能安排 {fit} 处。请去掉约 {drop} 处，例如{names}。</translation>
    </message>
    <message>
      <source>About {fit} of the {total} must-sees fit. Drop about {drop}, such as {names}.</source>
      <translation>{total} 处必去景点中约能安排 {fit} 处。请去掉约 {drop} 处，例如{names}。</translation>
    </message>
    <message>
      <source>Dropping the meal break would also do.</source>
      <translation>取消用餐休息也可以。</translation>
    </message>
    <message>
      <source>{name} ({detail})</source>
      <translation>{name}（{detail}）</translation>
    </message>
    <message>
      <source>Drop it from the must-sees.</source>
      <translation>请将其从必去景点中去掉。</translation>
    </message>
    <message>
      <source>Choose nearer ones, or other hours.</source>
      <translation>请选择更近的景点，或换一个时间段。</translation>
    </message>
    <message>
      <source>ticket for {time:%H:%M}</source>
      <translation>{time:%H:%M} 的门票</translation>
    </message>
    <message>
      <source>Change the ticket's time, {time:%H:%M}, or correct the hours.</source>
      <translation>请更改门票时间（{time:%H:%M}），或更正开放时间。</translation>
    </message>
    <message>
      <source>Also closed or unreachable: {names}.</source>
      <translation>以下景点也不开放或无法到达：{names}。</translation>
    </message>
    <message>
      <source>None of these must-sees fits this day: {names}.</source>
      <translation>这些必看景点没有一个能排进这一天：{names}。</translation>
    </message>
    <message>
      <source>{holiday} is a public holiday, and no holiday hours are known for {names}. Check before you go.</source>
      <translation>{holiday} 是公共假日，{names}的假日开放时间不详。请在出发前确认。</translation>
    </message>
    <message>
      <source>{holiday} is a holiday for some here, and no holiday hours are known for {names}. Check before you go.</source>
      <translation>{holiday} 在当地部分单位放假，{names}的假日开放时间不详。请在出发前确认。</translation>
    </message>
    <message>
      <source>{holiday} is a public holiday in parts of this country, perhaps here too. Check the hours of {names} before you go.</source>
      <translation>{holiday} 是该国部分地区的公共假日，此地可能也放假。出发前请确认{names}的开放时间。</translation>
    </message>
    <message>
      <source>No sight is both open and within reach. Allow more time, or try other hours.</source>
      <translation>没有既开放又来得及前往的景点。请留出更多时间，或换个时段。</translation>
    </message>
    <message>
      <source>Leave at {time:%H:%M}: any earlier, you would only wait for a door to open.</source>
      <translation>请在 {time:%H:%M} 出发：更早出发只会在门口等候。</translation>
    </message>
    <message>
      <source>Planned as you asked, but the door may be shut at that time: {names}. Check the hours before you go.</source>
      <translation>已按您的要求安排，但届时可能不开门：{names}。出发前请确认开放时间。</translation>
    </message>
    <message>
      <source>A long walk to or from {names} is in the dark, and may be unlit.</source>
      <translation>往返{names}的一段长距离步行在天黑之后，途中可能没有照明。</translation>
    </message>
    <message>
      <source>A must-see is left out because it is no longer on this map.</source>
      <translation>有一个必去景点已不在此地图上，因此未安排。</translation>
    </message>
    <message>
      <source>Opening hours are ignored, so some doors may be locked.</source>
      <translation>已忽略开放时间，部分景点届时可能不开放。</translation>
    </message>
    <message>
      <source>Public holidays are not known for this country. Check before you go.</source>
      <translation>没有该国的公共假日信息，请在出发前确认。</translation>
    </message>
    <message>
      <source>Planned as you asked, but in the dark: {names}.</source>
      <translation>已按你的要求安排，但届时天色已黑：{names}。</translation>
    </message>
    <message>
      <source>A full visit does not fit, so you see only the highlights of {names}. To see it all, allow more time or choose other hours.</source>
      <translation>时间不够完整参观，因此{names}只看精华部分。想看全部，请留出更多时间或换个时段。</translation>
    </message>
    <message>
      <source>The packed style has no looks from outside, so you go in at {names}.</source>
      <translation>紧凑风格不安排只看外观，因此{names}将入内参观。</translation>
    </message>
    <message>
      <source>Finding the best route…</source>
      <translation>正在寻找最佳路线…</translation>
    </message>
    <message>
      <source>Checking how good the route is…</source>
      <translation>正在评估路线…</translation>
    </message>
    <message>
      <source>{name} is not a sight of this city. Choose one that is.</source>
      <translation>{name}不是本城市的景点。请选择本城市的景点。</translation>
    </message>
    <message>
      <source>Measuring the streets…</source>
      <translation>正在测算街道…</translation>
    </message>
    <message>
      <source>At least {percent}% of the best possible as you arranged it</source>
      <translation>按你的安排，至少达到最优的 {percent}%</translation>
    </message>
    <message>
      <source>At least {percent}% of the best possible</source>
      <translation>至少达到最佳的 {percent}%</translation>
    </message>
    <message>
      <source>Best possible route as you arranged it</source>
      <translation>按你的安排，已是最优路线</translation>
    </message>
    <message>
      <source>Best possible route</source>
      <translation>已是最佳路线</translation>
    </message>
    <message>
      <source>Best possible trip as you arranged it</source>
      <translation>按你的安排，已是最优行程</translation>
    </message>
    <message>
      <source>Best possible trip</source>
      <translation>最佳行程</translation>
    </message>
    <message>
      <source>The direct walk from {origin} to {destination} takes {time}.</source>
      <translation>从{origin}直接步行到{destination}需要 {time}。</translation>
    </message>
    <message>
      <source>The direct ride from {origin} to {destination} takes {time}.</source>
      <translation>从{origin}直接骑行到{destination}需要 {time}。</translation>
    </message>
    <message>
      <source>The direct drive from {origin} to {destination} takes {time}.</source>
      <translation>从{origin}直接驾车到{destination}需要 {time}。</translation>
    </message>
    <message>
      <source>The direct way from {origin} to {destination} takes {time}.</source>
      <translation>从{origin}直接前往{destination}需要{time}。</translation>
    </message>
    <message>
      <source>That leaves too little in hand, should you miss it. Leave earlier, or take a taxi.</source>
      <translation>万一错过，就没有余地了。请提早出发，或改乘出租车。</translation>
    </message>
    <message>
      <source>The way to {name} is shut, or not open long enough for a visit at that time.</source>
      <translation>通往{name}的通道届时关闭，或开放时间不够游览。</translation>
    </message>
    <message>
      <source>This map has no way to {name} without steps. Choose another place, or allow steps.</source>
      <translation>这张地图上没有不经台阶到达 {name} 的路。请另选地点，或允许走台阶。</translation>
    </message>
    <message>
      <source>The way from {origin} to {destination} shuts before you could pass. Leave earlier, or choose another place.</source>
      <translation>从{origin}到{destination}的通道在您通过之前就会关闭。请提早出发，或另选地点。</translation>
    </message>
    <message>
      <source>There is too little time.</source>
      <translation>时间不够。</translation>
    </message>
    <message>
      <source>A part of the way is shut until {time:%H:%M}.</source>
      <translation>部分路段在 {time:%H:%M} 之前关闭。</translation>
    </message>
    <message>
      <source>With the buffer of {buffer} and the meal break, you need {more} more.</source>
      <translation>算上 {buffer}的预留时间和用餐休息，还需要 {more}。</translation>
    </message>
    <message>
      <source>With the buffer of {buffer}, you need {more} more.</source>
      <translation>算上 {buffer}的预留时间，还需要 {more}。</translation>
    </message>
    <message>
      <source>You should just make it on line {line} from {stop}, there at about {arrive:%H:%M}.</source>
      <translation>在{stop}乘{line}线应该刚好赶得上，约 {arrive:%H:%M} 到达。</translation>
    </message>
    <message>
      <source>You can just make it on line {line} from {stop} at {depart:%H:%M}, there at {arrive:%H:%M}.</source>
      <translation>{depart:%H:%M} 在{stop}乘{line}线刚好赶得上，{arrive:%H:%M} 到达。</translation>
    </message>
    <message>
      <source>{name} is unreachable: it and {origin} are not connected by road or path on this map.</source>
      <translation>无法到达{name}：在这张地图上，它与{origin}之间没有道路或小路相连。</translation>
    </message>
    <message>
      <source>{name} is unreachable: no street or path on this map leads there and on.</source>
      <translation>无法到达{name}：此地图上没有可供往返的街道或小路。</translation>
    </message>
    <message>
      <source>The way to {name} is shut at that time. Choose other hours or another place.</source>
      <translation>通往{name}的通道届时关闭。请另选时间或地点。</translation>
    </message>
    <message>
      <source>No street on this map leads from {origin} to {destination}. Choose another place, or another way to travel.</source>
      <translation>此地图上没有从{origin}通往{destination}的街道。请选择其他地点或其他出行方式。</translation>
    </message>
    <message>
      <source>{name} is outside the map of {city}. Choose a place on the map.</source>
      <translation>{name}不在{city}的地图范围内。请选择地图上的地点。</translation>
    </message>
    <message>
      <source>{origin} and {destination} are not connected by road or path on this map, and nothing runs between them at that time. Choose other hours, or add a timetable.</source>
      <translation>在这份地图上，{origin}与{destination}之间没有道路相连，该时段也没有班次。请另选时间，或添加时刻表。</translation>
    </message>
    <message>
      <source>{origin} and {destination} are not connected by road or path on this map. Choose two places on the same side, or “Walk and ride” for a ferry.</source>
      <translation>在这份地图上，{origin}与{destination}之间没有道路相连。请选择同一侧的两个地点，或选择“步行加公交”以乘坐渡轮。</translation>
    </message>
    <message>
      <source>No street on this map leads to {name}. Choose a place beside a connected street.</source>
      <translation>此地图上没有通往{name}的街道。请选择连通街道旁的地点。</translation>
    </message>
    <message>
      <source>This map has no way to {name} without steps.</source>
      <translation>这张地图上没有不经台阶到达 {name} 的路。</translation>
    </message>
    <message>
      <source>The day ends at {deadline:%H:%M}. Choose an earlier time than {at:%H:%M}.</source>
      <translation>行程于 {deadline:%H:%M} 结束。请选择早于 {at:%H:%M} 的时间。</translation>
    </message>
    <message>
      <source>That place is not on the route. Choose one of its stops.</source>
      <translation>该地点不在路线上。请选择路线中的停留点。</translation>
    </message>
    <message>
      <source>A meal break of {minutes:g} minutes does not fit between {earliest:%H:%M} and {latest:%H:%M}. Shorten it, or widen the range.</source>
      <translation>{earliest:%H:%M} 至 {latest:%H:%M} 之间安排不下 {minutes:g} 分钟的用餐休息。请缩短时长，或放宽时间范围。</translation>
    </message>
    <message>
      <source>ε must be above 0 and below 1, not {value}.</source>
      <translation>ε 必须大于 0 且小于 1，不能是 {value}。</translation>
    </message>
    <message>
      <source>The search time must be above 0 seconds, not {value}.</source>
      <translation>搜索时间必须大于 0 秒，不能是 {value}。</translation>
    </message>
    <message>
      <source>A meal break must last over 0 minutes, not {value}.</source>
      <translation>用餐休息必须长于 0 分钟，不能是 {value}。</translation>
    </message>
    <message>
      <source>The leaving time {value} needs a time zone.</source>
      <translation>出发时间 {value} 缺少时区。</translation>
    </message>
    <message>
      <source>The year must be from 1900 to 9998, not {value}.</source>
      <translation>年份必须在 1900 至 9998 之间，不能是 {value}。</translation>
    </message>
    <message>
      <source>The hours must be above 0 and at most 24, not {value}.</source>
      <translation>小时数必须大于 0 且不超过 24，不能是 {value}。</translation>
    </message>
    <message>
      <source>The buffer must be from 0 to 1440 minutes, not {value}.</source>
      <translation>预留时间必须在 0 至 1440 分钟之间，不能是 {value}。</translation>
    </message>
    <message>
      <source>The money for fees must be 0 or more, not {value}.</source>
      <translation>门票预算必须不小于 0，而不是 {value}。</translation>
    </message>
    <message>
      <source>The walking limit must be 0 km or more, not {value}.</source>
      <translation>步行上限必须不小于 0 公里，而不是 {value}。</translation>
    </message>
    <message>
      <source>An interest must be from 0 to 10, not {value}.</source>
      <translation>兴趣系数必须在 0 至 10 之间，不能是 {value}。</translation>
    </message>
    <message>
      <source>The timetable of {names} does not cover this date, so its rides are estimated from that of {date}. Check them before you go, or add a newer one.</source>
      <translation>{names}的时刻表不含这一天，班次按 {date} 的时刻表估算。请在出发前核实，或添加更新的时刻表。</translation>
    </message>
    <message>
      <source>On {holiday}, less may run than these rides assume. Check before you go.</source>
      <translation>{holiday}当天的班次可能比这些估算更少。出发前请核实。</translation>
    </message>
    <message>
      <source>This map shows no public transport, so the day is on foot. Add a timetable to ride.</source>
      <translation>这份地图上没有公共交通，因此全程步行。添加时刻表后即可乘车。</translation>
    </message>
    <message>
      <source>Rides are estimated from the map, with long waits. Add a timetable for real times.</source>
      <translation>班次是根据地图估算的，候车时间从宽。添加时刻表可获得实际时间。</translation>
    </message>
    <message>
      <source>Stops and vehicles are left out only where they are known to have steps.</source>
      <translation>仅排除已知有台阶的车站和车辆。</translation>
    </message>
    <message>
      <source>No public transport is known to run here in these hours, so the day is on foot.</source>
      <translation>据已知信息，该时段此处没有公共交通运行，因此全程步行。</translation>
    </message>
    <message>
      <source>No ride is worth its wait on this day. To ride more, limit the walking.</source>
      <translation>这一天没有值得等车的路段。若想多乘车，请限制步行距离。</translation>
    </message>
    <message>
      <source>Entrance fees of all days: at least {total} of your {money}.</source>
      <translation>全程门票：至少 {total}，预算为 {money}。</translation>
    </message>
    <message>
      <source>Entrance fees of all days: {total} of your {money}.</source>
      <translation>全程门票：{total}，预算为 {money}。</translation>
    </message>
    <message>
      <source>Entrance fees of all days: unknown. Your limit is {money}.</source>
      <translation>全程门票：未知。你的上限是 {money}。</translation>
    </message>
    <message>
      <source>The other days leave nothing for this one. Keep it free, or take a day less.</source>
      <translation>其他几天已排完所有景点，这一天没有可看的了。可以留作自由活动，或减少一天。</translation>
    </message>
    <message>
      <source>The fees for {names} come to {total}, and you have {left} for them. Allow {more} more, or drop a must-see.</source>
      <translation>{names} 的门票共 {total}，而预算为 {left}。请再增加 {more}，或去掉一个必去景点。</translation>
    </message>
    <message>
      <source>About {fit} of the {total} must-sees fit this trip. Drop about {drop}, such as {names}, or add a day.</source>
      <translation>{total} 个必看景点中，本次行程约能容纳 {fit} 个。请去掉约 {drop} 个（如{names}），或增加一天。</translation>
    </message>
    <message>
      <source>The trip has no money for the fee at {names}. Allow some, or drop a must-see.</source>
      <translation>本次行程没有预算支付{names}的门票。请增加预算，或去掉一个必看景点。</translation>
    </message>
    <message>
      <source>{name} fits on no day of this trip.</source>
      <translation>本次行程的每一天都排不下{name}。</translation>
    </message>
    <message>
      <source>No day has room for these either: {names}.</source>
      <translation>以下景点也没有哪一天排得下：{names}。</translation>
    </message>
    <message>
      <source>Days {numbers}: {text}</source>
      <translation>第 {numbers} 天：{text}</translation>
    </message>
    <message>
      <source>A trip has at most {count} days. Plan the rest as another trip.</source>
      <translation>一次行程最多 {count} 天。请把其余的天数另作一次行程。</translation>
    </message>
    <message>
      <source>Day {number} begins before day {before} is over. Change the date or the hours.</source>
      <translation>第 {number} 天在第 {before} 天结束之前就开始了。请更改日期或时间。</translation>
    </message>
    <message>
      <source>{name} is a must-see on both day {first} and day {second}. Keep one.</source>
      <translation>{name}同时是第 {first} 天和第 {second} 天的必看景点。请只保留一个。</translation>
    </message>
    <message>
      <source>Including it, on day {number}, would push out {names}. The score would go from {before:.1f} to {after:.1f}.</source>
      <translation>把它排在第 {number} 天会挤掉{names}。得分将从 {before:.1f} 变为 {after:.1f}。</translation>
    </message>
    <message>
      <source>Its fee of {fee} would take the trip over your limit of {money}. Allow more.</source>
      <translation>它的门票为 {fee}，会使全程超出 {money} 的预算。请增加预算。</translation>
    </message>
    <message>
      <source>On day {number} you see it from outside.</source>
      <translation>第 {number} 天会从外面观看此处。</translation>
    </message>
    <message>
      <source>On day {number} you see its highlights.</source>
      <translation>第 {number} 天会游览此处的精华部分。</translation>
    </message>
    <message>
      <source>It fits as well, on day {number}. Make it a must-see to add it.</source>
      <translation>第 {number} 天也排得下它。把它设为必看即可加入。</translation>
    </message>
    <message>
      <source>It may charge a fee, and the trip has no money for one. Allow some, or if it is free, set its fee to 0.</source>
      <translation>它可能收费，而本次行程没有门票预算。请增加预算；如果它免费，请把门票设为 0。</translation>
    </message>
    <message>
      <source>It is visited on day {number}.</source>
      <translation>第 {number} 天会游览此处。</translation>
    </message>
    <message>
      <source>a part of {name}</source>
      <translation>{name}的一部分</translation>
    </message>
    <message>
      <source>Sights of its kind usually charge a fee, and the day has no money for one. If it is free, set its fee to 0.</source>
      <translation>这类景点通常收门票，而这一天没有门票预算。如果它免费，请把门票设为 0。</translation>
    </message>
    <message>
      <source>Entrance fees: at least {total}; unknown at {count} of the stops.</source>
      <translation>门票：至少 {total}；有 {count} 站票价未知。</translation>
    </message>
    <message>
      <source>Its fee of {fee} would take the day over your limit of {money}. Allow more.</source>
      <translation>它的门票是 {fee}，会使这一天超出 {money} 的上限。请提高上限。</translation>
    </message>
    <message>
      <source>It charges a fee, and the day has no money for one. Allow some.</source>
      <translation>它要收门票，而这一天没有门票预算。请留出一些预算。</translation>
    </message>
    <message>
      <source>The day has no money for the fee at {names}. Allow some, or drop a must-see.</source>
      <translation>这一天没有预算支付 {names} 的门票。请留出一些预算，或去掉一个必去景点。</translation>
    </message>
    <message>
      <source>Entrance fees: unknown at {count} of the stops.</source>
      <translation>门票：有 {count} 站的费用未知。</translation>
    </message>
    <message>
      <source>Some of those do charge, so you may go over your limit.</source>
      <translation>其中有的确实收费，因此可能超出预算。</translation>
    </message>
    <message>
      <source>Entrance fees: {total}.</source>
      <translation>门票：{total}。</translation>
    </message>
    <message>
      <source>Planned as you asked, but mapped as not accessible: {names}.</source>
      <translation>已按你的要求安排，但地图标注为无障碍不可达：{names}。</translation>
    </message>
    <message>
      <source>Only partly accessible: {names}.</source>
      <translation>仅部分无障碍：{names}。</translation>
    </message>
    <message>
      <source>Access is not mapped for {names}.</source>
      <translation>地图未标注无障碍情况：{names}。</translation>
    </message>
    <message>
      <source>The route avoids mapped steps; kerbs, slopes and cobbles are not checked.</source>
      <translation>路线避开了地图上的台阶；路缘、坡度和石子路未作检查。</translation>
    </message>
    <message>
      <source>Steps lead to the door of {names}.</source>
      <translation>{names} 的门前有台阶。</translation>
    </message>
    <message>
      <source>Park or garden</source>
      <translation>公园或花园</translation>
    </message>
    <message>
      <source>Street or quarter</source>
      <translation>街道或街区</translation>
    </message>
    <message>
      <source>Reading the timetables…</source>
      <translation>正在读取时刻表…</translation>
    </message>
    <message>
      <source>A trip needs at least one day.</source>
      <translation>行程至少需要一天。</translation>
    </message>
    <message>
      <source>{names} added to {day}</source>
      <translation>{names}已加入{day}</translation>
    </message>
    <message>
      <source>{names} moved to {day}</source>
      <translation>{names}移至{day}</translation>
    </message>
    <message>
      <source>{names} moved to other days</source>
      <translation>{names}移至其他日子</translation>
    </message>
    <message>
      <source>It would take the day over your limit of {most:g} km on foot. Allow more.</source>
      <translation>它会使这一天的步行超出 {most:g} 公里的上限。请放宽上限。</translation>
    </message>
    <message>
      <source>With the must-sees the day has {km:g} km on foot, and your limit is {most:g} km. Allow that much, or drop a must-see.</source>
      <translation>走完必去景点需步行 {km:g} 公里，而上限是 {most:g} 公里。请放宽上限，或去掉一个必去景点。</translation>
    </message>
    <message>
      <source>Even the direct way has {km} km on foot, and the day may have {left} km. Allow more walking, or choose another way to travel.</source>
      <translation>即使直接前往也要步行 {km} 公里，而这一天最多步行 {left} 公里。请放宽步行上限，或换一种出行方式。</translation>
    </message>
    <message>
      <source>Including it would push out {names}. The score would go from {before} to {after}.</source>
      <translation>加入它会挤掉{names}。总分将从 {before} 变为 {after}。</translation>
    </message>
    <message>
      <source>It takes too long: {travel} of travel and a visit of {visit}, and you have {free}.</source>
      <translation>耗时太长：路上需要 {travel}，游览需要 {visit}，而您只有 {free}。</translation>
    </message>
    <message>
      <source>There is too little daylight for a visit. Make it a must-see to go anyway.</source>
      <translation>白天的时间不够游览。若仍想去，请将它设为必去。</translation>
    </message>
    <message>
      <source>Its popularity is 0, by your edit or your interests, so a visit adds nothing.</source>
      <translation>根据您的修改或兴趣设置，它的热度为 0，游览不会增加总分。</translation>
    </message>
    <message>
      <source>It fits as well. Make it a must-see to add it.</source>
      <translation>它也安排得下。设为必去即可加入。</translation>
    </message>
    <message>
      <source>It is visited on this route.</source>
      <translation>此路线已安排游览它。</translation>
    </message>
    <message>
      <source>You chose to skip it.</source>
      <translation>您选择了跳过它。</translation>
    </message>
    <message>
      <source>You have seen it already.</source>
      <translation>您已经游览过它。</translation>
    </message>
    <message>
      <source>A short visit fits. Make it a must-see to add it.</source>
      <translation>可以安排简短参观。将它设为必去即可加入。</translation>
    </message>
    <message>
      <source>You could see it from outside.</source>
      <translation>可以从外面看看。</translation>
    </message>
    <message>
      <source>This map holds no data for that place. Check the centre, or choose another map.</source>
      <translation>此地图没有该地点的数据。请检查中心点，或选择其他地图。</translation>
    </message>
    <message>
      <source>This map has streets but no sights, so there is no day to plan. Choose a larger area, or an extract that holds more than roads.</source>
      <translation>此地图有街道但没有景点，无法规划行程。请选择更大的范围，或使用不只包含道路的地图文件。</translation>
    </message>
    <message>
      <source>This map has sights but no streets between them. Use an extract that includes the streets.</source>
      <translation>此地图有景点，但景点之间没有街道。请使用包含街道的地图文件。</translation>
    </message>
    <message>
      <source>{path} is not a GTFS feed. Choose the agency's .zip file, or the folder that it was unpacked to.</source>
      <translation>{path} 不是 GTFS 数据。请选择运营方的 .zip 文件，或其解压后的文件夹。</translation>
    </message>
    <message>
      <source>{path} is not a whole GTFS feed: it lacks {names}. Get the agency's GTFS file.</source>
      <translation>{path} 不是完整的 GTFS 数据：缺少 {names}。请获取运营方的 GTFS 文件。</translation>
    </message>
    <message>
      <source>{path} holds other feeds or archives: {names}. Add each of them on its own.</source>
      <translation>{path} 内含其他数据或压缩包：{names}。请分别添加。</translation>
    </message>
    <message>
      <source>{path} unpacks to {size:,.1f} GB, and the limit is {limit} GB. Look for the feed of the city or its region.</source>
      <translation>{path} 解压后有 {size:,.1f} GB，上限为 {limit} GB。请查找该城市或所在地区的数据。</translation>
    </message>
    <message>
      <source>Could not read {path}: {reason}. Check that the file is there and readable.</source>
      <translation>无法读取 {path}：{reason}。请确认文件存在且可读。</translation>
    </message>
    <message>
      <source>{path} has a password or an unusual packing. Unpack it, and add the folder.</source>
      <translation>{path} 设有密码或压缩方式特殊。请先解压，再添加文件夹。</translation>
    </message>
    <message>
      <source>{path} is damaged or cut short. Download it again.</source>
      <translation>{path} 已损坏或不完整。请重新下载。</translation>
    </message>
    <message>
      <source>Laying out the lines</source>
      <translation>正在整理线路</translation>
    </message>
    <message>
      <source>{path} has no trip between two stops on this map. Choose another feed.</source>
      <translation>{path} 中没有往来于本地图两个车站之间的班次。请选择其他数据。</translation>
    </message>
    <message>
      <source>the cells do not fit the header</source>
      <translation>单元格与表头不符</translation>
    </message>
    <message>
      <source>the id is missing</source>
      <translation>缺少编号</translation>
    </message>
    <message>
      <source>it contradicts an earlier row</source>
      <translation>与前面的行矛盾</translation>
    </message>
    <message>
      <source>the position cannot be read</source>
      <translation>无法读取位置</translation>
    </message>
    <message>
      <source>a time is missing or cannot be read</source>
      <translation>时间缺失或无法读取</translation>
    </message>
    <message>
      <source>a date cannot be read</source>
      <translation>无法读取日期</translation>
    </message>
    <message>
      <source>a value is not one that GTFS allows</source>
      <translation>含有 GTFS 不允许的值</translation>
    </message>
    <message>
      <source>the time runs backwards</source>
      <translation>时间倒退</translation>
    </message>
    <message>
      <source>the stop is unknown</source>
      <translation>车站未知</translation>
    </message>
    <message>
      <source>the trip is unknown</source>
      <translation>班次未知</translation>
    </message>
    <message>
      <source>the route is unknown</source>
      <translation>线路未知</translation>
    </message>
    <message>
      <source>the service is in no calendar</source>
      <translation>运营日历中没有该服务</translation>
    </message>
    <message>
      <source>the time zone is unknown</source>
      <translation>时区未知</translation>
    </message>
    <message>
      <source>Broken rows left out: {count:,}. The rest of the feed is used.</source>
      <translation>已略去 {count:,} 行有误的数据，其余照常使用。</translation>
    </message>
    <message>
      <source>Trips left out because they must be booked or are not for the public: {count:,}.</source>
      <translation>因需预约或不对公众开放而略去的班次：{count:,}。</translation>
    </message>
    <message>
      <source>{file}, {count:,} rows from line {first_line} on: {fault}</source>
      <translation>{file}，自第 {first_line} 行起共 {count:,} 行：{fault}</translation>
    </message>
    <message>
      <source>{file}, line {first_line}: {fault}</source>
      <translation>{file}，第 {first_line} 行：{fault}</translation>
    </message>
    <message>
      <source>{path} is for another place: its nearest stop, {stop}, is {distance:,.0f} km from the middle of this map. Choose this city's feed, or open the city that it is for.</source>
      <translation>{path} 属于其他地方：其最近的车站 {stop} 距本地图中心 {distance:,.0f} 公里。请选择本城市的数据，或打开它所属的城市。</translation>
    </message>
    <message>
      <source>{file} in {path} has no column {name}. Ask the agency for a sound feed.</source>
      <translation>{path} 中的 {file} 没有 {name} 列。请向运营方索取完好的数据。</translation>
    </message>
    <message>
      <source>{file} in {path} has no rows. Ask the agency for a sound feed.</source>
      <translation>{path} 中的 {file} 没有数据行。请向运营方索取完好的数据。</translation>
    </message>
    <message>
      <source>{path} is too large: {file} has over {limit:,} rows to keep. Look for the feed of the city or its region.</source>
      <translation>{path} 过大：{file} 需保留的行数超过 {limit:,}。请查找该城市或所在地区的数据。</translation>
    </message>
    <message>
      <source>{file} in {path} is not a table. Ask the agency for a sound feed.</source>
      <translation>{path} 中的 {file} 不是表格。请向运营方索取完好的数据。</translation>
    </message>
    <message>
      <source>Reading the timetable</source>
      <translation>正在读取时刻表</translation>
    </message>
    <message>
      <source>The file is over {size} MB. Give “coords” in place of a “travel” matrix.</source>
      <translation>文件超过 {size} MB。请用“coords”代替“travel”矩阵。</translation>
    </message>
    <message>
      <source>a list of numbers</source>
      <translation>数字列表</translation>
    </message>
    <message>
      <source>There are {count} nodes. At most {limit} can be solved.</source>
      <translation>共有 {count} 个节点，最多只能求解 {limit} 个。</translation>
    </message>
    <message>
      <source>“metric” must be matrix, euclid, euclid_round or euclid_floor; the last two may end in a number of decimals, as in euclid_floor2.</source>
      <translation>“metric”必须是 matrix、euclid、euclid_round 或 euclid_floor；后两者末尾可加小数位数，如 euclid_floor2。</translation>
    </message>
    <message>
      <source>a list with a point for each score</source>
      <translation>每个分值对应一个点的列表</translation>
    </message>
    <message>
      <source>“{key}” is missing. It must be {expected}.</source>
      <translation>缺少“{key}”。它必须是{expected}。</translation>
    </message>
    <message>
      <source>The file cannot be read ({reason}). Check its name and permissions.</source>
      <translation>无法读取文件（{reason}）。请检查文件名和权限。</translation>
    </message>
    <message>
      <source>The file is not valid JSON at line {line}, column {column}: {reason}.</source>
      <translation>文件第 {line} 行第 {column} 列不是有效的 JSON：{reason}。</translation>
    </message>
    <message>
      <source>The file must hold one JSON object that describes an instance.</source>
      <translation>文件必须包含一个描述算例的 JSON 对象。</translation>
    </message>
    <message>
      <source>a list with a number for each score</source>
      <translation>每个分值对应一个数字的列表</translation>
    </message>
    <message>
      <source>a number</source>
      <translation>一个数字</translation>
    </message>
    <message>
      <source>[opens, latest start] for each score</source>
      <translation>每个分值对应的 [开放时刻, 最晚开始时刻]</translation>
    </message>
    <message>
      <source>The end's own window and visit do not fit within the budget.</source>
      <translation>终点自身的时间窗和游览超出了预算。</translation>
    </message>
    <message>
      <source>a row and a column for each score</source>
      <translation>每个分值对应一行和一列的矩阵</translation>
    </message>
    <message>
      <source>“coords” must hold finite numbers.</source>
      <translation>“coords”必须只包含有限数。</translation>
    </message>
    <message>
      <source>a whole number from 1 to {most}</source>
      <translation>1 到 {most} 之间的整数</translation>
    </message>
    <message>
      <source>a node's number, from 0 to {last}</source>
      <translation>0 至 {last} 之间的节点编号</translation>
    </message>
    <message>
      <source>The file is not Unicode text. Save it as UTF-8 JSON.</source>
      <translation>文件不是 Unicode 文本。请保存为 UTF-8 编码的 JSON。</translation>
    </message>
    <message>
      <source>“{key}” must be {expected}.</source>
      <translation>“{key}”必须是{expected}。</translation>
    </message>
    <message>
      <source>{path} has a password or an unusual packing. Unpack it first.</source>
      <translation>{path} 设有密码或使用了少见的压缩方式。请先解压。</translation>
    </message>
    <message>
      <source>{path} unpacks to over {limit} MB. Unpack it, and import one list of it.</source>
      <translation>{path} 解压后超过 {limit} MB。请先解压，再导入其中一个清单。</translation>
    </message>
    <message>
      <source>{path} is damaged or cut short ({reason}). Export it again from the program that made it.</source>
      <translation>{path} 已损坏或不完整（{reason}）。请从生成它的程序重新导出。</translation>
    </message>
    <message>
      <source>{path} holds too many files. Unpack it, and import one list of it.</source>
      <translation>{path} 包含的文件太多。请先解压，再导入其中一个清单。</translation>
    </message>
    <message>
      <source>“{value}” could be a fraction or thousands. Write {fraction} or {whole}.</source>
      <translation>“{value}”既可能是小数，也可能带千位分隔符。请写成 {fraction} 或 {whole}。</translation>
    </message>
    <message>
      <source>“{value}” is not a length of time. Write it like 45 min, 1:30 or 1 h 30 min.</source>
      <translation>“{value}”不是时长。请写成 45 min、1:30 或 1 h 30 min 的形式。</translation>
    </message>
    <message>
      <source>“{value}” is not a number. Write it like 45 or 12.5.</source>
      <translation>“{value}”不是数字。请写成 45 或 12.5 这样的形式。</translation>
    </message>
    <message>
      <source>The file has no header row. It needs a column “id” or “name”, and a column “popularity”, “visit_minutes” or “opening_hours”, or else “lat” and “lon”.</source>
      <translation>文件没有表头。它需要“id”或“name”列，以及“popularity”“visit_minutes”或“opening_hours”列，或者“lat”和“lon”列。</translation>
    </message>
    <message>
      <source>There are more cells than headings. Put quotes around any that holds “{mark}”.</source>
      <translation>单元格比表头多。请给含有“{mark}”的单元格加上引号。</translation>
    </message>
    <message>
      <source>A quote is not closed, or a cell is too long. Shorten or close it.</source>
      <translation>有引号未闭合，或单元格过长。请补全引号或缩短内容。</translation>
    </message>
    <message>
      <source>“{encoding}” is not a text encoding. Name one such as cp1252 or gbk.</source>
      <translation>“{encoding}”不是文本编码。请指定 cp1252 或 gbk 等编码。</translation>
    </message>
    <message>
      <source>Line {line} of the file is not {encoding} text. Save it again as UTF-8.</source>
      <translation>文件第 {line} 行不是 {encoding} 文本。请重新保存为 UTF-8。</translation>
    </message>
    <message>
      <source>Points that only mark the way are left out: {count}.</source>
      <translation>已略去仅用于标示路线的点：{count} 个。</translation>
    </message>
    <message>
      <source>{path} holds no list of places. Lists can be CSV, .xlsx, .ods, KML, KMZ, GeoJSON, GPX, Google Takeout’s ZIP file, or plain text with a place on each line.</source>
      <translation>{path} 中没有地点清单。清单可以是 CSV、.xlsx、.ods、KML、KMZ、GeoJSON、GPX、Google Takeout 的 ZIP 文件，或每行一个地点的纯文本。</translation>
    </message>
    <message>
      <source>The pasted text</source>
      <translation>粘贴的文本</translation>
    </message>
    <message>
      <source>The sheet “{name}” has no column “name”, and is left out.</source>
      <translation>工作表“{name}”没有“名称”列，已略过。</translation>
    </message>
    <message>
      <source>{path} is an old workbook, or has a password. In the spreadsheet program, choose Save As and the type .xlsx or .ods, without a password.</source>
      <translation>{path} 是旧版工作簿或设有密码。请在表格程序中选择“另存为”，保存为不带密码的 .xlsx 或 .ods。</translation>
    </message>
    <message>
      <source>{path} is JSON, but has no places in it. Export the list as GeoJSON or KML.</source>
      <translation>{path} 是 JSON，但其中没有地点。请将清单导出为 GeoJSON 或 KML。</translation>
    </message>
    <message>
      <source>{path} has coordinates in “{system}”. Export it in WGS 84 (EPSG:4326).</source>
      <translation>{path} 的坐标系是“{system}”。请以 WGS 84（EPSG:4326）导出。</translation>
    </message>
    <message>
      <source>Its coordinates cannot be read. Export the list again.</source>
      <translation>无法读取它的坐标。请重新导出清单。</translation>
    </message>
    <message>
      <source>{path} has more than {limit} points. Keep only those that you want to see.</source>
      <translation>{path} 中的点超过 {limit} 个。请只保留您想去的地点。</translation>
    </message>
    <message>
      <source>{path} has no waypoints or route points; a track alone names no places. Export it again with waypoints.</source>
      <translation>{path} 中没有航点或路线点，仅有轨迹无法确定地点。请连同航点重新导出。</translation>
    </message>
    <message>
      <source>{path} declares XML entities, which GPX files do not. Export it again.</source>
      <translation>{path} 声明了 XML 实体，GPX 文件不应如此。请重新导出。</translation>
    </message>
    <message>
      <source>{path} is not a whole GPX file (line {line}: {reason}). Export it again from the program that made it.</source>
      <translation>{path} 不是完整的 GPX 文件（第 {line} 行：{reason}）。请用生成它的程序重新导出。</translation>
    </message>
    <message>
      <source>{path} is not a GPX file: it holds “{tag}”. Export it as GPX.</source>
      <translation>{path} 不是 GPX 文件：其内容为“{tag}”。请导出为 GPX。</translation>
    </message>
    <message>
      <source>The columns “{first}” and “{second}” both mean {column}. Rename one.</source>
      <translation>“{first}”和“{second}”两列都表示 {column}。请重命名其中一列。</translation>
    </message>
    <message>
      <source>“{name}” at {lat}, {lon} is outside the map. Swap latitude and longitude.</source>
      <translation>位于 {lat}, {lon} 的“{name}”不在地图范围内。请对调纬度和经度。</translation>
    </message>
    <message>
      <source>“{name}” at {lat}, {lon} is outside the map. Open a map that covers it.</source>
      <translation>位于 {lat}, {lon} 的“{name}”不在地图范围内。请打开包含该地点的地图。</translation>
    </message>
    <message>
      <source>Line {line}: {problem}</source>
      <translation>第 {line} 行：{problem}</translation>
    </message>
    <message>
      <source>{path} is empty. Choose another file.</source>
      <translation>{path} 是空文件。请选择其他文件。</translation>
    </message>
    <message>
      <source>{path} has no placemarks. Export a layer that has places on it.</source>
      <translation>{path} 中没有地标。请导出含有地点的图层。</translation>
    </message>
    <message>
      <source>{path} only links to places that are kept online. In My Maps, choose “Export to KML/KMZ” again, and untick “Keep data up to date with network link KML”.</source>
      <translation>{path} 只是指向在线地点的链接。请在“我的地图”中再次选择“导出为 KML/KMZ”，并取消勾选通过网络链接 KML 保持数据最新的选项。</translation>
    </message>
    <message>
      <source>{path} is over the limit of {limit} MB. Keep only this city's places in it.</source>
      <translation>{path} 超过 {limit} MB 的上限。请只保留本城市的地点。</translation>
    </message>
    <message>
      <source>The file has more than {limit} rows. Keep only this city's places in it.</source>
      <translation>文件超过 {limit} 行。请只保留本城市的地点。</translation>
    </message>
    <message>
      <source>{path} is nested more than {limit} levels deep. Export the list again.</source>
      <translation>{path} 的嵌套超过 {limit} 层。请重新导出清单。</translation>
    </message>
    <message>
      <source>{path} has over {limit} elements. Keep only this city's places in it.</source>
      <translation>{path} 的元素超过 {limit} 个。请只保留本城市的地点。</translation>
    </message>
    <message>
      <source>After {count} names that are not on this map, only exact names were looked for.</source>
      <translation>已有 {count} 个名称不在此地图上，其后只查找完全一致的名称。</translation>
    </message>
    <message>
      <source>“{name}” is not on this map by that name. It may lie beyond the map’s edge. If not, give its address or position.</source>
      <translation>此地图上没有名为“{name}”的地点。它可能在地图范围之外；如果不是，请提供地址或位置。</translation>
    </message>
    <message>
      <source>“{name}” is taken to be “{sight}”, which is at that spot.</source>
      <translation>“{name}”被视为位于该处的“{sight}”。</translation>
    </message>
    <message>
      <source>“{name}” is a sight here, but its link seems to point elsewhere.</source>
      <translation>“{name}”是本地景点，但它的链接似乎指向别处。</translation>
    </message>
    <message>
      <source>It has no name and no position.</source>
      <translation>它既没有名称，也没有位置。</translation>
    </message>
    <message>
      <source>“{name}” is put at the middle of {place}.</source>
      <translation>“{name}”被放在{place}的中部。</translation>
    </message>
    <message>
      <source>“{name}” is taken to be “{sight}”.</source>
      <translation>“{name}”被视为“{sight}”。</translation>
    </message>
    <message>
      <source>By its link, “{name}” is far from this map.</source>
      <translation>从链接看，“{name}”远离此地图。</translation>
    </message>
    <message>
      <source>“{name}” could be several places, so it is left out until you say which.</source>
      <translation>“{name}”可能指多个地点，在你选定之前不会导入。</translation>
    </message>
    <message>
      <source>“{name}” may be no place to visit, so it is left out.</source>
      <translation>“{name}”可能不是游览的地方，因此未导入。</translation>
    </message>
    <message>
      <source>“{name}” is a line, not a place.</source>
      <translation>“{name}”是一条线，不是地点。</translation>
    </message>
    <message>
      <source>“{name}” is taken to be a place of your own. If it is “{sight}”, {metres} m away, use that sight, at {position}, so that its opening hours apply.</source>
      <translation>“{name}”被视为你自己的地点。如果它是 {metres} 米外的“{sight}”，请改用位于 {position} 的该景点，以便采用其开放时间。</translation>
    </message>
    <message>
      <source>“{name}” is taken to be a place of your own. If it is “{sight}”, which is next to it, call it that, so that its opening hours apply.</source>
      <translation>“{name}”被视为你自己的地点。如果它就是旁边的“{sight}”，请改用该名称，以便采用其开放时间。</translation>
    </message>
    <message>
      <source>“{name}” is taken to be “{sight}”, which is {metres} m from that position.</source>
      <translation>“{name}”被视为“{sight}”，它距该位置 {metres} 米。</translation>
    </message>
    <message>
      <source>Places outside this map are left out: {count}.</source>
      <translation>已略过此地图之外的地点：{count} 个。</translation>
    </message>
    <message>
      <source>{where}: {remark}</source>
      <translation>{where}：{remark}</translation>
    </message>
    <message>
      <source>The column “{heading}” is not read. If it means {column}, call it that.</source>
      <translation>未读取“{heading}”列。如果它表示 {column}，请改用该名称。</translation>
    </message>
    <message>
      <source>{path} does not say which code page it is in: line {line} could be “{one}” or “{another}”. Save it as “CSV UTF-8” and import it again.</source>
      <translation>无法确定 {path} 的编码：第 {line} 行可能是“{one}”，也可能是“{another}”。请另存为“CSV UTF-8”后重新导入。</translation>
    </message>
    <message>
      <source>The list has no rows. Add one for each place.</source>
      <translation>清单中没有任何行。请为每个地点添加一行。</translation>
    </message>
    <message>
      <source>Place {number}</source>
      <translation>第 {number} 个地点</translation>
    </message>
    <message>
      <source>Line {number}</source>
      <translation>第 {number} 行</translation>
    </message>
    <message>
      <source>{path} is not a text file. Save the table as “CSV UTF-8” and import that.</source>
      <translation>{path} 不是文本文件。请将表格另存为“CSV UTF-8”后导入。</translation>
    </message>
    <message>
      <source>Line {line} already gives “{name}” other values. Keep one of the two.</source>
      <translation>第 {line} 行已为“{name}”给出不同的值。请只保留其中一行。</translation>
    </message>
    <message>
      <source>This row seems to sum up the others. If it is a place, give it a fuller name and move it to the top.</source>
      <translation>此行似乎是其他各行的汇总。如果它是一个地点，请使用更完整的名称并把它移到最上面。</translation>
    </message>
    <message>
      <source>No sight is called “{name}”. Give its id, or lat and lon to add it.</source>
      <translation>没有名为“{name}”的景点。请填写其 ID，或填写 lat 和 lon 来添加它。</translation>
    </message>
    <message>
      <source>No sight has the id “{id}”. Export the sights to see their ids.</source>
      <translation>没有 ID 为“{id}”的景点。导出景点即可查看其 ID。</translation>
    </message>
    <message>
      <source>Several sights are called “{name}”. Give one of these ids: {ids}.</source>
      <translation>有多个景点名为“{name}”。请填写以下 ID 之一：{ids}。</translation>
    </message>
    <message>
      <source>No sight is called “{name}”. Did you mean “{other}”?</source>
      <translation>没有名为“{name}”的景点。您是指“{other}”吗？</translation>
    </message>
    <message>
      <source>A position needs both lat and lon. Add the one that is missing.</source>
      <translation>位置需要同时有 lat 和 lon。请补上缺少的一项。</translation>
    </message>
    <message>
      <source>A place of your own needs a name. Add one.</source>
      <translation>自定义地点需要名称。请添加名称。</translation>
    </message>
    <message>
      <source>The row has no id, name or position. Add one of them.</source>
      <translation>此行没有 ID、名称或位置。请至少添加一项。</translation>
    </message>
    <message>
      <source>“{value}” is not a position. Write it like POINT (24.94 60.17).</source>
      <translation>“{value}”不是位置。请写成 POINT (24.94 60.17) 的形式。</translation>
    </message>
    <message>
      <source>“{value}” could be {one} or {other}. Write the length in one of these ways.</source>
      <translation>“{value}”可能是 {one}，也可能是 {other}。请按其中一种方式填写时长。</translation>
    </message>
    <message>
      <source>“{value}” could be hours or minutes. Write “{value} h” or “{value} min”, or name the unit in the heading.</source>
      <translation>“{value}”可能是小时，也可能是分钟。请写成“{value} h”或“{value} min”，或在列标题中注明单位。</translation>
    </message>
    <message>
      <source>“{name}” has no position. Give it both lat and lon.</source>
      <translation>“{name}”没有位置。请同时填写 lat 和 lon。</translation>
    </message>
    <message>
      <source>The file names no places: its points only mark the way. Name those where you want to stop, or add waypoints.</source>
      <translation>文件中没有地点：其中的点仅用于标示路线。请为想停留的点命名，或添加航点。</translation>
    </message>
    <message>
      <source>Waypoint</source>
      <translation>航点</translation>
    </message>
    <message>
      <source>{path} is a workbook that cannot be read. In the spreadsheet program, choose Save As and the type “CSV UTF-8”, then import that file.</source>
      <translation>无法读取工作簿 {path}。请在表格程序中选择“另存为”和“CSV UTF-8”类型，再导入该文件。</translation>
    </message>
    <message>
      <source>{path} spreads over more than {limit} cells, or has very long texts. Copy the list into a new workbook.</source>
      <translation>{path} 的范围超过 {limit} 个单元格，或含有很长的文本。请把清单复制到新的工作簿。</translation>
    </message>
    <message>
      <source>{path} is not a {kind} file in UTF-8 and names no other encoding. Save it as UTF-8.</source>
      <translation>{path} 不是 UTF-8 编码的 {kind} 文件，也未注明其他编码。请保存为 UTF-8。</translation>
    </message>
    <message>
      <source>{path} declares XML entities, which no list of places does. Export it again.</source>
      <translation>{path} 声明了 XML 实体，地点清单不应如此。请重新导出。</translation>
    </message>
    <message>
      <source>“{url}” is not a web address. Enter one that starts with https://.</source>
      <translation>“{url}”不是网址。请输入以 https:// 开头的地址。</translation>
    </message>
    <message>
      <source>Could not reach {host}. Check your internet connection and try again.</source>
      <translation>无法连接 {host}。请检查网络连接后重试。</translation>
    </message>
    <message>
      <source>{host} did not answer in time. Try again later.</source>
      <translation>{host} 响应超时。请稍后重试。</translation>
    </message>
    <message>
      <source>The reply from {host} was cut off. Try again.</source>
      <translation>{host} 的响应不完整。请重试。</translation>
    </message>
    <message>
      <source>No secure connection to {host} could be made. Check your clock and network.</source>
      <translation>无法与 {host} 建立安全连接。请检查系统时间和网络。</translation>
    </message>
    <message>
      <source>Could not reach {host}. This is not the usual server: check that it is running, and its address in Preferences or on the command line.</source>
      <translation>无法连接 {host}。这不是默认服务器：请检查它是否在运行，以及首选项或命令行中的地址是否正确。</translation>
    </message>
    <message>
      <source>{host} sent more than {megabytes:.0f} MB. Ask for less at a time.</source>
      <translation>{host} 发送的数据超过 {megabytes:.0f} MB。请减少单次请求的内容。</translation>
    </message>
    <message>
      <source>Fetching the list of timetables</source>
      <translation>正在获取时刻表目录</translation>
    </message>
    <message>
      <source>{host} did not send a list of timetables. Check its address in Preferences.</source>
      <translation>{host} 未返回时刻表目录。请在首选项中检查其地址。</translation>
    </message>
    <message>
      <source>{host} answered with error {status}. Try again later, or get the GTFS file from the agency and add that.</source>
      <translation>{host} 返回错误 {status}。请稍后重试，或从运营方获取 GTFS 文件后添加。</translation>
    </message>
    <message>
      <source>This feed is over {limit} GB. Look for the feed of the city or its region.</source>
      <translation>该数据超过 {limit} GB。请查找该城市或所在地区的数据。</translation>
    </message>
    <message>
      <source>Downloading the timetable: {size:.0f} MB</source>
      <translation>正在下载时刻表：{size:.0f} MB</translation>
    </message>
    <message>
      <source>The reply from {host} is not a list of places. Check its address, or try later.</source>
      <translation>{host} 的回复不是地点列表。请检查其地址，或稍后再试。</translation>
    </message>
    <message>
      <source>Give a place's name of up to {most} characters to look up.</source>
      <translation>请输入要查询的地名，最多 {most} 个字符。</translation>
    </message>
    <message>
      <source>{host} knows no place called “{name}”. Check the spelling, or give lat,lon.</source>
      <translation>{host} 没有名为“{name}”的地点。请检查拼写，或输入纬度和经度。</translation>
    </message>
    <message>
      <source>{host} is busy (HTTP {status}). Try again in a minute, or give lat,lon.</source>
      <translation>{host} 正忙（HTTP {status}）。请一分钟后再试，或输入纬度和经度。</translation>
    </message>
    <message>
      <source>{host} refused the look-up (HTTP {status}). Check its address, or give lat,lon.</source>
      <translation>{host} 拒绝了查询（HTTP {status}）。请检查其地址，或输入纬度和经度。</translation>
    </message>
    <message>
      <source>Asking {host} for “{name}”</source>
      <translation>正在向 {host} 查询“{name}”</translation>
    </message>
    <message>
      <source>The map server is busy. Asking again in {seconds:.0f} seconds</source>
      <translation>地图服务器繁忙，将在 {seconds:.0f} 秒后重试</translation>
    </message>
    <message>
      <source>Waiting for the map server</source>
      <translation>正在等待地图服务器</translation>
    </message>
    <message>
      <source>The map server has had too many requests from your network. Try again in a few minutes, or add a map file instead.</source>
      <translation>您所在网络向地图服务器发出的请求过多。请几分钟后重试，或改为添加地图文件。</translation>
    </message>
    <message>
      <source>The map server is overloaded. Try again later or with a smaller radius, or add a map file instead.</source>
      <translation>地图服务器已过载。请稍后重试或缩小半径，也可改为添加地图文件。</translation>
    </message>
    <message>
      <source>The map server refused the request (HTTP {status}). Check its address, try again later, or add a map file instead.</source>
      <translation>地图服务器拒绝了请求（HTTP {status}）。请检查其地址、稍后重试，或改为添加地图文件。</translation>
    </message>
    <message>
      <source>The map server gave up before it had sent everything: “{remark}” Try again later, or with a radius of {radius:g} km.</source>
      <translation>地图服务器未发送完就中止了：“{remark}”请稍后重试，或将半径改为 {radius:g} 公里。</translation>
    </message>
    <message>
      <source>The map server does not accept this program (HTTP {status}). Set another Overpass server, or add a map file instead.</source>
      <translation>地图服务器不接受本程序（HTTP {status}）。请设置其他 Overpass 服务器，或改为添加地图文件。</translation>
    </message>
    <message>
      <source>The map server sent a web page instead of a map. It may be busy, or your network may want you to sign in. Try again later, or add a map file instead.</source>
      <translation>地图服务器返回了网页而不是地图。可能是服务器繁忙，或您的网络要求登录。请稍后重试，或改为添加地图文件。</translation>
    </message>
    <message>
      <source>The map server's reply was cut off or is not a map. Try again.</source>
      <translation>地图服务器的响应不完整或不是地图。请重试。</translation>
    </message>
    <message>
      <source>Downloading: {megabytes} MB so far</source>
      <translation>正在下载：已完成 {megabytes} MB</translation>
    </message>
    <message>
      <source>SliceOSM has not finished after {minutes} minutes. Try again later, or add a map file instead.</source>
      <translation>SliceOSM 在 {minutes} 分钟后仍未完成。请稍后再试，或改为添加地图文件。</translation>
    </message>
    <message>
      <source>SliceOSM is cutting out the area</source>
      <translation>SliceOSM 正在截取该区域</translation>
    </message>
    <message>
      <source>SliceOSM is busy. Try again later, or add a map file instead.</source>
      <translation>SliceOSM 正忙。请稍后再试，或改为添加地图文件。</translation>
    </message>
    <message>
      <source>Wikidata is busy. Try again in a few minutes.</source>
      <translation>维基数据繁忙。请几分钟后重试。</translation>
    </message>
    <message>
      <source>Wikidata limits programs that give no contact address. Enter your e-mail or web address as the contact in the settings.</source>
      <translation>Wikidata 会限制未提供联系方式的程序。请在设置中填写您的电子邮箱或网址作为联系方式。</translation>
    </message>
    <message>
      <source>Wikidata answered with HTTP {status}. Check its address in the settings.</source>
      <translation>维基数据返回了 HTTP {status}。请在设置中检查其地址。</translation>
    </message>
    <message>
      <source>The reply is not from Wikidata. If this network has a sign-in page, sign in; otherwise check Wikidata's address in the settings.</source>
      <translation>响应并非来自维基数据。如果此网络有登录页面，请先登录；否则请在设置中检查维基数据的地址。</translation>
    </message>
    <message>
      <source>Asking Wikidata</source>
      <translation>正在查询维基数据</translation>
    </message>
    <message>
      <source>Wikidata refused access. It asks for a contact address: enter one in the settings.</source>
      <translation>维基数据拒绝了访问。它要求提供联系方式：请在设置中填写。</translation>
    </message>
    <message>
      <source>Wikidata refused the request: {reason} Try again later.</source>
      <translation>维基数据拒绝了请求：{reason} 请稍后重试。</translation>
    </message>
    <message>
      <source>Wikidata is busy. Try again in {time}.</source>
      <translation>维基数据繁忙。请在 {time}后重试。</translation>
    </message>
    <message>
      <source>Wikidata is busy; waiting {seconds:.0f} s</source>
      <translation>维基数据繁忙，等待 {seconds:.0f} 秒</translation>
    </message>
    <message>
      <source>Try again in {time}.</source>
      <translation>请在 {time} 后重试。</translation>
    </message>
    <message>
      <source>It allows more if you enter a contact in Preferences.</source>
      <translation>在首选项中填写联系方式后，可获得更高的访问限额。</translation>
    </message>
    <message>
      <source>{host} refused access. It asks for a contact: enter one in Preferences.</source>
      <translation>{host} 拒绝访问。它要求提供联系方式：请在首选项中填写。</translation>
    </message>
    <message>
      <source>{host} answered with HTTP {status}. Check its address in Preferences.</source>
      <translation>{host} 返回了 HTTP {status}。请在首选项中检查其地址。</translation>
    </message>
    <message>
      <source>The reply is not from Wikipedia. If this network has a sign-in page, sign in; otherwise check the addresses in Preferences.</source>
      <translation>该回复并非来自维基百科。如果此网络有登录页面，请先登录；否则请在首选项中检查地址。</translation>
    </message>
    <message>
      <source>Wikipedia is busy. Try again in {time}.</source>
      <translation>维基百科正忙。请在 {time}后重试。</translation>
    </message>
    <message>
      <source>Wikipedia refused the request: {reason}. Try again later.</source>
      <translation>维基百科拒绝了请求：{reason}。请稍后重试。</translation>
    </message>
    <message>
      <source>Sorting the map data</source>
      <translation>正在整理地图数据</translation>
    </message>
    <message>
      <source>{name} is damaged at line {line}. Correct it, or download it again.</source>
      <translation>{name} 第 {line} 行已损坏。请更正或重新下载。</translation>
    </message>
    <message>
      <source>{name} is not in the text encoding that it declares. Save it as UTF-8.</source>
      <translation>{name} 的实际编码与其声明的不符。请另存为 UTF-8。</translation>
    </message>
    <message>
      <source>{name} is truncated: it ends in mid-data. Download it again.</source>
      <translation>{name} 不完整：数据中途截断。请重新下载。</translation>
    </message>
    <message>
      <source>{name} is damaged. Download it again.</source>
      <translation>{name} 已损坏。请重新下载。</translation>
    </message>
    <message>
      <source>{name} swells to far more than a map of its size holds, so it was not read. Download the map from another source.</source>
      <translation>{name} 展开后远大于同等大小的地图，因此未予读取。请从其他来源下载地图。</translation>
    </message>
    <message>
      <source>{name} is not an OpenStreetMap file. Choose an .osm.pbf, .osm, .osm.gz or .osm.bz2 file.</source>
      <translation>{name} 不是 OpenStreetMap 文件。请选择 .osm.pbf、.osm、.osm.gz 或 .osm.bz2 文件。</translation>
    </message>
    <message>
      <source>{name} is a web page (HTML), not a map. The download probably failed: download the map file itself.</source>
      <translation>{name} 是网页（HTML），不是地图。下载可能失败了：请下载地图文件本身。</translation>
    </message>
    <message>
      <source>Could not write a temporary file: {reason}. Free some disk space and try again.</source>
      <translation>无法写入临时文件：{reason}。请腾出磁盘空间后重试。</translation>
    </message>
    <message>
      <source>Cutting out the area</source>
      <translation>正在截取区域</translation>
    </message>
    <message>
      <source>Completing what crosses the edge</source>
      <translation>正在补全跨越边界的要素</translation>
    </message>
    <message>
      <source>Could not read {path}: {reason}. Check the name and try again.</source>
      <translation>无法读取 {path}：{reason}。请检查名称后重试。</translation>
    </message>
    <message>
      <source>{name} is incomplete: the server that made it reported “{remark}”. Download it again, or a smaller area.</source>
      <translation>{name} 不完整：生成它的服务器报告了“{remark}”。请重新下载，或下载更小的区域。</translation>
    </message>
    <message>
      <source>Reading the map</source>
      <translation>正在读取地图</translation>
    </message>
    <message>
      <source>{name} is empty. Download it again.</source>
      <translation>{name} 是空文件。请重新下载。</translation>
    </message>
    <message>
      <source>{name} is a ZIP archive. Unpack it and choose the map inside.</source>
      <translation>{name} 是 ZIP 压缩包。请解压后选择其中的地图。</translation>
    </message>
    <message>
      <source>{lat:g}, {lon:g} is not on the map. Give the latitude first, from -85 to 85, then the longitude, from -180 to 180.</source>
      <translation>{lat:g}, {lon:g} 不在地图上。请先输入纬度（-85 至 85），再输入经度（-180 至 180）。</translation>
    </message>
    <message>
      <source>The radius must be from {least:g} to {most:g} km, not {radius:g}. {usual:g} km suits a day on foot.</source>
      <translation>半径必须在 {least:g} 至 {most:g} 公里之间，不能是 {radius:g}。{usual:g} 公里适合步行一日游。</translation>
    </message>
    <message>
      <source>This map is too large for one city (the limits are {millions:g} million points and {span} km across). Give a centre and a radius, such as {radius:g} km, to keep a part.</source>
      <translation>此地图对单个城市而言过大（上限为 {millions:g} 百万个点、跨度 {span} 公里）。请指定中心点和半径（如 {radius:g} 公里）以保留一部分。</translation>
    </message>
    <message>
      <source>A radius of {radius:g} km holds too much for one city here. Try {smaller:g} km.</source>
      <translation>此处半径 {radius:g} 公里内的数据对单个城市而言过多。请尝试 {smaller:g} 公里。</translation>
    </message>
    <message>
      <source>{name} holds more than {size} MB of JSON. Use an .osm.pbf file instead.</source>
      <translation>{name} 含有超过 {size} MB 的 JSON。请改用 .osm.pbf 文件。</translation>
    </message>
    <message>
      <source>{name} holds the editing history of a map. Download an ordinary extract instead.</source>
      <translation>{name} 包含的是地图的编辑历史。请改为下载普通的地图文件。</translation>
    </message>
    <message>
      <source>{name} uses {feature}, which is not supported. Download an ordinary .osm.pbf file, or save the map as .osm.</source>
      <translation>{name} 使用了不受支持的 {feature}。请下载普通的 .osm.pbf 文件，或将地图另存为 .osm。</translation>
    </message>
    <message>
      <source>{method} compression</source>
      <translation>{method} 压缩</translation>
    </message>
    <message>
      <source>The streets must be a networkx graph, as osmnx.graph_from_place returns it. Give the graph first, then the features.</source>
      <translation>街道必须是 networkx 图，如 osmnx.graph_from_place 的返回值。请先传入图，再传入要素。</translation>
    </message>
    <message>
      <source>This graph is more than {span} km across. Cut it down with osmnx.truncate.</source>
      <translation>此图的跨度超过 {span} 公里。请用 osmnx.truncate 裁剪。</translation>
    </message>
    <message>
      <source>No edge of this graph has a “highway” attribute, so it holds no streets. Use a street network, as osmnx.graph_from_place returns it.</source>
      <translation>此图没有任何边带有“highway”属性，因此不含街道。请使用街道网络，如 osmnx.graph_from_place 的返回值。</translation>
    </message>
    <message>
      <source>The node {node!r} has no position. Give every node a number as x and as y.</source>
      <translation>节点 {node!r} 没有位置。请为每个节点的 x 和 y 指定数值。</translation>
    </message>
    <message>
      <source>Some features have lost their OpenStreetMap ids. Keep osmnx's “element” and “id”, as the index or as columns. Places of your own have no such id: leave their rows out, and give them to plan_trip as weights= (a CSV file) or waypoints= (a GPX file).</source>
      <translation>部分要素丢失了 OpenStreetMap 编号。请保留 osmnx 的“element”和“id”，作为索引或列均可。您自己的地点没有这种编号：请去掉这些行，并通过 weights=（CSV 文件）或 waypoints=（GPX 文件）传给 plan_trip。</translation>
    </message>
    <message>
      <source>The features must be a GeoDataFrame with a geometry column, as osmnx.features_from_place returns it.</source>
      <translation>要素必须是带几何列的 GeoDataFrame，如 osmnx.features_from_place 的返回值。</translation>
    </message>
    <message>
      <source>This graph does not show which way one-way streets run, as with osmnx's walk network, so only a walk can be planned. To cycle or drive, make the graph with network_type=“all”. If it was, and the place has no one-way street, pass that network_type here too.</source>
      <translation>此图没有标明单行道的方向（osmnx 的步行网络即如此），因此只能规划步行。要骑行或驾车，请用 network_type=“all” 生成图。如果已是如此，而当地没有单行道，请在这里也传入该 network_type。</translation>
    </message>
    <message>
      <source>This graph was exported for the mode “{mode}”, and does not show where the others may go. Plan in that mode, or in the city that it came from.</source>
      <translation>此图是为“{mode}”方式导出的，没有标明其他方式可走哪里。请用该方式规划，或在原来的城市中规划。</translation>
    </message>
    <message>
      <source>The graph has no footways, as with osmnx's drive and bike networks: walks keep to its roads, and may be longer than they need be or use a road without a pavement.</source>
      <translation>图中没有步行道（osmnx 的驾车和骑行网络即如此）：步行只能沿道路走，可能绕远，或经过没有人行道的道路。</translation>
    </message>
    <message>
      <source>The graph has no cycle paths, as with osmnx's drive network: rides keep to its roads.</source>
      <translation>图中没有自行车道（osmnx 的驾车网络即如此）：骑行只能沿道路走。</translation>
    </message>
    <message>
      <source>The graph lacks the tag “{tag}”, so the route may use a street that is closed to you. Add the tag to osmnx.settings.useful_tags_way before making the graph.</source>
      <translation>图中缺少“{tag}”标签，路线可能经过禁止通行的街道。请在生成图之前把该标签加入 osmnx.settings.useful_tags_way。</translation>
    </message>
    <message>
      <source>The graph holds no turn restrictions, so watch for signs at junctions.</source>
      <translation>图中没有转弯限制，请留意路口的标志。</translation>
    </message>
    <message>
      <source>network_type must be one of {types}, not {value!r}.</source>
      <translation>network_type 必须是 {types} 之一，而不是 {value!r}。</translation>
    </message>
    <message>
      <source>“{crs}” is no reference system on Earth. Set crs to one such as epsg:4326.</source>
      <translation>“{crs}”不是地球上的坐标参考系。请把 crs 设为 epsg:4326 之类的值。</translation>
    </message>
    <message>
      <source>Some coordinates are not on Earth. If the graph or the features are projected, set their crs.</source>
      <translation>有些坐标不在地球上。如果图或要素经过投影，请设置其 crs。</translation>
    </message>
    <message>
      <source>“{name}” could be: {towns}. Give the name with its country, or lat,lon.</source>
      <translation>“{name}”可能是：{towns}。请连同国家一起输入，或输入“纬度,经度”。</translation>
    </message>
    <message>
      <source>No town called “{name}” is known. Check the spelling, or give lat,lon.</source>
      <translation>找不到名为“{name}”的城镇。请检查拼写，或输入“纬度,经度”。</translation>
    </message>
    <message>
      <source>Found with Nominatim. Data © OpenStreetMap contributors, ODbL</source>
      <translation>由 Nominatim 查得。数据 © OpenStreetMap 贡献者，ODbL</translation>
    </message>
    <message>
      <source>It is too large for one city, so the radius is the usual one, around its centre.</source>
      <translation>它对一座城市来说太大，因此以其中心为准采用常用半径。</translation>
    </message>
    <message>
      <source>The radius takes in its boundary.</source>
      <translation>半径涵盖其整个边界。</translation>
    </message>
    <message>
      <source>It has no boundary on the map, so the radius is the usual one.</source>
      <translation>地图上没有它的边界，因此采用常用半径。</translation>
    </message>
    <message>
      <source>“{field}” is missing or not valid</source>
      <translation>“{field}”缺失或无效</translation>
    </message>
    <message>
      <source>This version does not know its value; a newer Trip Planner may.</source>
      <translation>此版本无法识别该值；更新版本的 Trip Planner 或许可以。</translation>
    </message>
    <message>
      <source>{path} is damaged or is not what was expected: {reason}. It was left untouched. Use another copy if you have one.</source>
      <translation>{path} 已损坏或内容不符：{reason}。文件未作改动。如有其他副本，请改用副本。</translation>
    </message>
    <message>
      <source>{path} was not saved: it would be over {limit} MB. Remove some of your own places.</source>
      <translation>未保存 {path}：文件将超过 {limit} MB。请移除一些自定义地点。</translation>
    </message>
    <message>
      <source>{path} was saved by a newer version of Trip Planner, and was left untouched. Update the program to use it.</source>
      <translation>{path} 由更新版本的行程规划保存，文件未作改动。请升级程序后再使用。</translation>
    </message>
    <message>
      <source>it is another kind of file</source>
      <translation>这是其他类型的文件</translation>
    </message>
    <message>
      <source>it is over the limit of {limit} MB</source>
      <translation>超过 {limit} MB 的上限</translation>
    </message>
    <message>
      <source>it is cut off or not UTF-8 text</source>
      <translation>文件不完整或不是 UTF-8 文本</translation>
    </message>
    <message>
      <source>it is cut off or not JSON</source>
      <translation>文件不完整或不是 JSON</translation>
    </message>
    <message>
      <source>it is cut off or not JSON at line {line}</source>
      <translation>文件在第 {line} 行不完整或不是 JSON</translation>
    </message>
    <message>
      <source>{problem} Until then, changes are kept beside it in {name}.</source>
      <translation>{problem}在此之前，更改将保存在同一位置的 {name} 中。</translation>
    </message>
    <message>
      <source>Another Trip Planner window is still saving in {folder}. Try again.</source>
      <translation>另一个行程规划窗口仍在向 {folder} 保存。请重试。</translation>
    </message>
    <message>
      <source>Could not save in {folder}: {reason}. Make it writable, or free space.</source>
      <translation>无法保存到 {folder}：{reason}。请将其设为可写，或腾出空间。</translation>
    </message>
    <message>
      <source>Could not delete {name}: {reason}. Close other windows and try again.</source>
      <translation>无法删除{name}：{reason}。请关闭其他窗口后重试。</translation>
    </message>
    <message>
      <source>That map does not cover {name}. Add it as a city of its own.</source>
      <translation>该地图不包含{name}。请将其添加为单独的城市。</translation>
    </message>
    <message>
      <source>Checking the file</source>
      <translation>正在检查文件</translation>
    </message>
    <message>
      <source>The stored map of {name} is damaged. Add or download the city again.</source>
      <translation>已保存的{name}地图已损坏。请重新添加或下载该城市。</translation>
    </message>
    <message>
      <source>{name} was stored by an earlier version, without its public transport lines, regional borders and some turn bans. It still plans; update it for rides, and for surer holidays and driving routes. Your edits and days stay.</source>
      <translation>{name} 由较早的版本保存，缺少公共交通线路、地区边界和部分转向限制。它仍可用于规划；更新后可以乘车，节假日和驾车路线也更可靠。你的修改和行程会保留。</translation>
    </message>
    <message>
      <source>The city in {path} was stored by a newer version of Trip Planner. It is unchanged; update the program to open it.</source>
      <translation>{path} 中的城市由更新版本的行程规划保存，未作改动。请升级程序后再打开。</translation>
    </message>
    <message>
      <source>There is no map file or stored city called “{name}”. Stored cities: {names}.</source>
      <translation>没有名为“{name}”的地图文件或已保存的城市。已保存的城市：{names}。</translation>
    </message>
    <message>
      <source>{name} came from {path}, which is gone. Choose a newer map file for it.</source>
      <translation>{name}来自 {path}，但该文件已不存在。请为它选择新的地图文件。</translation>
    </message>
    <message>
      <source>{name} comes with the program, and cannot be updated or deleted. Download it to get a newer and larger map.</source>
      <translation>{name}是程序自带的，无法更新或删除。下载该城市可获得更新、更大的地图。</translation>
    </message>
    <message>
      <source>Saving the city</source>
      <translation>正在保存城市</translation>
    </message>
    <message>
      <source>The timetable is damaged.</source>
      <translation>该时刻表已损坏。</translation>
    </message>
    <message>
      <source>The timetable is from a newer version of Trip Planner.</source>
      <translation>该时刻表来自更新版本的行程规划。</translation>
    </message>
    <message>
      <source>Could not keep the download in {folder}: {reason}. Free some space there.</source>
      <translation>无法将下载内容保存到 {folder}：{reason}。请释放一些空间。</translation>
    </message>
    <message>
      <source>The stored timetable “{name}” is damaged. Remove it, and add it again.</source>
      <translation>已保存的时刻表“{name}”已损坏。请移除后重新添加。</translation>
    </message>
    <message>
      <source>The timetable in {path} was stored by a newer version of Trip Planner. It is unchanged; update the program to use it.</source>
      <translation>{path} 中的时刻表由更新版本的行程规划保存。文件未作改动；请升级程序后再使用。</translation>
    </message>
    <message>
      <source>“{name}” does not name one of this city’s timetables. Give its key: {keys}.</source>
      <translation>“{name}”无法确定本城市的某一份时刻表。请给出其编号：{keys}。</translation>
    </message>
    <message>
      <source>This city has no timetables.</source>
      <translation>本城市没有时刻表。</translation>
    </message>
    <message>
      <source>{path} was written by a newer Trip Planner. Update the program to use it.</source>
      <translation>{path} 由更新版本的行程规划写入。请升级程序后再使用。</translation>
    </message>
    <message>
      <source>“{text}” is not a number such as 6 or {example}.</source>
      <translation>“{text}”不是数字。示例：6 或 {example}。</translation>
    </message>
    <message>
      <source>“{text}” is not a date such as {example} or “tomorrow”.</source>
      <translation>“{text}”不是日期。示例：{example} 或“明天”。</translation>
    </message>
    <message>
      <source>“{text}” is not a date: {date} is another day of the week.</source>
      <translation>“{text}”不是有效日期：星期与 {date} 不符。</translation>
    </message>
    <message>
      <source>“{text}” is not a date: the calendar has no such day.</source>
      <translation>“{text}”不是有效日期：日历上没有这一天。</translation>
    </message>
    <message>
      <source>“{text}” is not a number or a length of time such as 90 min or 1:30.</source>
      <translation>“{text}”不是数字或时长。示例：90 分钟或 1:30。</translation>
    </message>
    <message>
      <source>“{text}” is not a date and time such as 2026-06-03T09:00 or “tomorrow 9am”.</source>
      <translation>“{text}”不是日期和时间。示例：2026-06-03T09:00 或“明天上午9点”。</translation>
    </message>
    <message>
      <source>“{text}” could mean {first} or {second}.</source>
      <translation>“{text}”可能是 {first}，也可能是 {second}。</translation>
    </message>
    <message>
      <source>“{text}” is not a time of day such as {example}.</source>
      <translation>“{text}”不是时间。示例：{example}。</translation>
    </message>
    <message>
      <source>“{text}” is not a range of times such as 12:00-14:00.</source>
      <translation>“{text}”不是时间段。示例：12:00-14:00。</translation>
    </message>
    <message>
      <source>“{text}” is not a time of day: the minutes go up to 59.</source>
      <translation>“{text}”不是有效时间：分钟最大为 59。</translation>
    </message>
    <message>
      <source>“{text}” is not a time of day: the clock goes up to 24:00.</source>
      <translation>“{text}”不是有效时间：最晚为 24:00。</translation>
    </message>
    <message>
      <source>“{text}” is not a time of day: that hour is in another part of the day.</source>
      <translation>“{text}”不是有效时间：钟点与时段不符。</translation>
    </message>
    <message>
      <source>{weekday} {month} {day}</source>
      <translation>{month}{day}日 {weekday}</translation>
    </message>
    <message>
      <source>{weekday} {day} {month}</source>
      <translation>{month}{day}日 {weekday}</translation>
    </message>
    <message>
      <source>Move earlier</source>
      <translation>前移</translation>
    </message>
    <message>
      <source>Move later</source>
      <translation>后移</translation>
    </message>
    <message>
      <source>Move to the previous day</source>
      <translation>移到前一天</translation>
    </message>
    <message>
      <source>Move to the next day</source>
      <translation>移到后一天</translation>
    </message>
    <message>
      <source>Hold at this place in the order</source>
      <translation>固定在此顺序</translation>
    </message>
    <message>
      <source>Hold at this time</source>
      <translation>固定在此时间</translation>
    </message>
    <message>
      <source>Release the hold</source>
      <translation>取消固定</translation>
    </message>
    <message>
      <source>Drop this stop</source>
      <translation>去掉这一站</translation>
    </message>
    <message>
      <source>Move to another day</source>
      <translation>移到另一天</translation>
    </message>
    <message>
      <source>Hold at {time}</source>
      <translation>固定在 {time}</translation>
    </message>
    <message>
      <source>Release a stop</source>
      <translation>取消固定一站</translation>
    </message>
    <message>
      <source>Release the day</source>
      <translation>取消当天的固定</translation>
    </message>
    <message>
      <source>Release all holds</source>
      <translation>取消全部固定</translation>
    </message>
    <message>
      <source>Move a stop</source>
      <translation>移动一站</translation>
    </message>
    <message>
      <source>{name} stays where it is. {reason}</source>
      <translation>{name}保持不动。{reason}</translation>
    </message>
    <message>
      <source>{name} cannot move to {day}. {reason}</source>
      <translation>{name}无法移到{day}。{reason}</translation>
    </message>
    <message>
      <source>Hold a stop</source>
      <translation>固定一站</translation>
    </message>
    <message>
      <source>1 sight</source>
      <translation>1 个景点</translation>
    </message>
    <message>
      <source>{count} sights</source>
      <translation>{count} 个景点</translation>
    </message>
    <message>
      <source>ends {time}</source>
      <translation>{time} 结束</translation>
    </message>
    <message>
      <source>Adds {names}</source>
      <translation>增加：{names}</translation>
    </message>
    <message>
      <source>Gives up {names}</source>
      <translation>放弃：{names}</translation>
    </message>
    <message>
      <source>Point at one to see it on the map, and click to take it.</source>
      <translation>指向某个方案可在地图上预览，点击即可采用。</translation>
    </message>
    <message>
      <source>Other days</source>
      <translation>其他方案</translation>
    </message>
    <message>
      <source>Keep my day</source>
      <translation>保留当前方案</translation>
    </message>
    <message>
      <source>Looking for days that are clearly different…</source>
      <translation>正在寻找明显不同的方案…</translation>
    </message>
    <message>
      <source>Choose another day</source>
      <translation>选用其他方案</translation>
    </message>
    <message>
      <source>Other plans for {day}</source>
      <translation>{day}的其他方案</translation>
    </message>
    <message>
      <source>Stopped.</source>
      <translation>已停止。</translation>
    </message>
    <message>
      <source>For a village, a quarter or an island. Sends what you typed to {server}.</source>
      <translation>用于村庄、街区或岛屿。会把输入的内容发送到 {server}。</translation>
    </message>
    <message>
      <source>No town of that name is in the list. Look it up online, or give coordinates.</source>
      <translation>列表中没有这个名字的城镇。请在线查询，或输入坐标。</translation>
    </message>
    <message>
      <source>Keeps a square {side} across. A radius of {usual} suits a day on foot.</source>
      <translation>将保留边长 {side}的正方形区域。半径 {usual}适合步行一日游。</translation>
    </message>
    <message>
      <source>Town or coordinates</source>
      <translation>城镇或坐标</translation>
    </message>
    <message>
      <source>&amp;Look up online</source>
      <translation>在线查询(&amp;L)</translation>
    </message>
    <message>
      <source>Country</source>
      <translation>国家/地区</translation>
    </message>
    <message>
      <source>Inhabitants</source>
      <translation>人口</translation>
    </message>
    <message>
      <source>Matching towns</source>
      <translation>匹配的城镇</translation>
    </message>
    <message>
      <source>Radius</source>
      <translation>半径</translation>
    </message>
    <message>
      <source>&amp;Back</source>
      <translation>返回(&amp;B)</translation>
    </message>
    <message>
      <source>Type a town's name in any language, or a latitude and a longitude.</source>
      <translation>输入任意语言的城镇名称，或纬度和经度。</translation>
    </message>
    <message>
      <source>Nothing of that name was found online either. Check the spelling, or give coordinates.</source>
      <translation>在线也没有找到这个名称。请检查拼写，或输入坐标。</translation>
    </message>
    <message>
      <source>Loading the list of towns…</source>
      <translation>正在加载城镇列表…</translation>
    </message>
    <message>
      <source>Such as Munich, 北京 or 48.137, 11.575</source>
      <translation>例如 北京、Munich 或 48.137, 11.575</translation>
    </message>
    <message>
      <source>Towns from GeoNames, CC BY 4.0</source>
      <translation>城镇数据来自 GeoNames，CC BY 4.0</translation>
    </message>
    <message>
      <source>&amp;Centre</source>
      <translation>中心(&amp;C)</translation>
    </message>
    <message>
      <source>&amp;Radius</source>
      <translation>半径(&amp;R)</translation>
    </message>
    <message>
      <source>The point at {lat:.4f}, {lon:.4f}</source>
      <translation>位于 {lat:.4f}, {lon:.4f} 的点</translation>
    </message>
    <message>
      <source>The import stopped unexpectedly, perhaps for lack of memory. Close other programs, or try a smaller area.</source>
      <translation>导入意外中止，可能是内存不足。请关闭其他程序，或尝试更小的区域。</translation>
    </message>
    <message>
      <source>Streets, sights and the map come from OpenStreetMap, and then work offline. The area you choose is sent to {server}.</source>
      <translation>街道、景点和地图来自 OpenStreetMap，下载后可离线使用。您选择的区域将发送至 {server}。</translation>
    </message>
    <message>
      <source>Cities</source>
      <translation>城市</translation>
    </message>
    <message>
      <source>Download a city</source>
      <translation>下载城市</translation>
    </message>
    <message>
      <source>&amp;Download</source>
      <translation>下载(&amp;D)</translation>
    </message>
    <message>
      <source>Choose the part to keep</source>
      <translation>选择要保留的部分</translation>
    </message>
    <message>
      <source>&amp;Add</source>
      <translation>添加(&amp;A)</translation>
    </message>
    <message>
      <source>Get it from SliceOSM</source>
      <translation>从 SliceOSM 获取</translation>
    </message>
    <message>
      <source>Another city is being added. Wait for it, or cancel it.</source>
      <translation>正在添加另一个城市。请等待完成或将其取消。</translation>
    </message>
    <message>
      <source>Of {file}, only what lies around the centre is kept.</source>
      <translation>只保留 {file} 中位于中心点周围的部分。</translation>
    </message>
    <message>
      <source>Starting</source>
      <translation>正在开始</translation>
    </message>
    <message>
      <source>Cancelling</source>
      <translation>正在取消</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>取消</translation>
    </message>
    <message>
      <source>You can also drop an OpenStreetMap file here: .osm.pbf, .osm, .osm.gz or .osm.bz2. Geofabrik and BBBike offer them for regions and cities.</source>
      <translation>也可以将 OpenStreetMap 文件拖放到这里：.osm.pbf、.osm、.osm.gz 或 .osm.bz2。Geofabrik 和 BBBike 提供各地区和城市的文件。</translation>
    </message>
    <message>
      <source>Unknown</source>
      <translation>未知</translation>
    </message>
    <message>
      <source>Cannot be opened</source>
      <translation>无法打开</translation>
    </message>
    <message>
      <source>Built in</source>
      <translation>内置</translation>
    </message>
    <message>
      <source>Update recommended</source>
      <translation>建议更新</translation>
    </message>
    <message>
      <source>Download</source>
      <translation>下载</translation>
    </message>
    <message>
      <source>&amp;Download a city…</source>
      <translation>下载城市(&amp;D)…</translation>
    </message>
    <message>
      <source>&amp;Add a map file…</source>
      <translation>添加地图文件(&amp;A)…</translation>
    </message>
    <message>
      <source>Add a &amp;part of a file…</source>
      <translation>添加文件的一部分(&amp;P)…</translation>
    </message>
    <message>
      <source>City</source>
      <translation>城市</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>来源</translation>
    </message>
    <message>
      <source>Data from</source>
      <translation>数据日期</translation>
    </message>
    <message>
      <source>Size</source>
      <translation>大小</translation>
    </message>
    <message>
      <source>Stored cities</source>
      <translation>已保存的城市</translation>
    </message>
    <message>
      <source>&amp;Update</source>
      <translation>更新(&amp;U)</translation>
    </message>
    <message>
      <source>De&amp;lete…</source>
      <translation>删除(&amp;L)…</translation>
    </message>
    <message>
      <source>&amp;Open</source>
      <translation>打开(&amp;O)</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>关闭</translation>
    </message>
    <message>
      <source>{source}, radius {radius}</source>
      <translation>{source}，半径 {radius}</translation>
    </message>
    <message>
      <source>Update now</source>
      <translation>立即更新</translation>
    </message>
    <message>
      <source>Choose a map file</source>
      <translation>选择地图文件</translation>
    </message>
    <message>
      <source>OpenStreetMap files ({patterns})</source>
      <translation>OpenStreetMap 文件 ({patterns})</translation>
    </message>
    <message>
      <source>All files (*)</source>
      <translation>所有文件 (*)</translation>
    </message>
    <message>
      <source>Delete city</source>
      <translation>删除城市</translation>
    </message>
    <message>
      <source>Your edits and saved trips are kept, and work again if you add the same map.</source>
      <translation>您的修改和已保存的行程会保留，再次添加同一地图后即可继续使用。</translation>
    </message>
    <message>
      <source>&amp;Delete</source>
      <translation>删除(&amp;D)</translation>
    </message>
    <message>
      <source>Delete {name} from this computer?</source>
      <translation>要从这台电脑上删除{name}吗？</translation>
    </message>
    <message>
      <source>Choose a file…</source>
      <translation>选择文件…</translation>
    </message>
    <message>
      <source>The map of {name} has not changed since it was added.</source>
      <translation>{name}的地图自添加以来没有变化。</translation>
    </message>
    <message>
      <source>{name} is updated. Your edits are kept.</source>
      <translation>{name}已更新，您的修改已保留。</translation>
    </message>
    <message>
      <source>Download it</source>
      <translation>在线下载</translation>
    </message>
    <message>
      <source>{name} is deleted.</source>
      <translation>已删除{name}。</translation>
    </message>
    <message>
      <source>The map of {city} is not on this computer. You can read and export this trip; to change it, add the city.</source>
      <translation>这台电脑上没有{city}的地图。您可以查看和导出此行程；如需修改，请添加该城市。</translation>
    </message>
    <message>
      <source>This route was planned before the map was updated.</source>
      <translation>此路线是在地图更新前规划的。</translation>
    </message>
    <message>
      <source>This route is shown as saved, without your later edits to sights.</source>
      <translation>此路线按保存时的样子显示，不含您之后对景点的修改。</translation>
    </message>
    <message>
      <source>A first day from {place}. Set your own hotel and times, or click any sight.</source>
      <translation>这是从{place}出发的一日行程。请设置你的酒店和时间，或点击任一景点。</translation>
    </message>
    <message>
      <source>This day, {date}, is over.</source>
      <translation>这一天（{date}）已经过去。</translation>
    </message>
    <message>
      <source>Cities…</source>
      <translation>城市…</translation>
    </message>
    <message>
      <source>Plan again</source>
      <translation>重新规划</translation>
    </message>
    <message>
      <source>This trip, which began on {date}, is over.</source>
      <translation>这次从 {date} 开始的行程已经结束。</translation>
    </message>
    <message>
      <source>Move it to today</source>
      <translation>改到今天</translation>
    </message>
    <message>
      <source>Move it to tomorrow</source>
      <translation>改到明天</translation>
    </message>
    <message>
      <source>Change the date</source>
      <translation>更改日期</translation>
    </message>
    <message>
      <source>Opening the map…</source>
      <translation>正在打开地图…</translation>
    </message>
    <message>
      <source>Open a recent day</source>
      <translation>打开最近的一日行程</translation>
    </message>
    <message>
      <source>Opening the trip…</source>
      <translation>正在打开行程…</translation>
    </message>
    <message>
      <source>New day</source>
      <translation>新建一日行程</translation>
    </message>
    <message>
      <source>Open {name}</source>
      <translation>打开 {name}</translation>
    </message>
    <message>
      <source>Planning…</source>
      <translation>正在规划…</translation>
    </message>
    <message>
      <source>“{name}” has been changed elsewhere. Replace it with this day?</source>
      <translation>“{name}”已在别处被修改。要用当前行程替换它吗？</translation>
    </message>
    <message>
      <source>Trip</source>
      <translation>行程</translation>
    </message>
    <message>
      <source>Not saved: correct the entry marked in the form, or press Esc in it.</source>
      <translation>未保存：请更正表单中标出的内容，或在该处按 Esc。</translation>
    </message>
    <message>
      <source>Save the changes to “{name}” first?</source>
      <translation>要先保存对“{name}”的更改吗？</translation>
    </message>
    <message>
      <source>Saved {name}</source>
      <translation>已保存 {name}</translation>
    </message>
    <message>
      <source>Save as…</source>
      <translation>另存为…</translation>
    </message>
    <message>
      <source>Open a city first, then add its timetable.</source>
      <translation>请先打开一座城市，再添加它的时刻表。</translation>
    </message>
    <message>
      <source>Change the way of travelling</source>
      <translation>更改出行方式</translation>
    </message>
    <message>
      <source>Walk and ride</source>
      <translation>步行加公交</translation>
    </message>
    <message>
      <source>Your day is now on “Walk and ride”.</source>
      <translation>当天的出行方式已改为“步行加公交”。</translation>
    </message>
    <message>
      <source>Your edits are kept, and you can carry on. If it happens again, restart.</source>
      <translation>您的修改已保留，可以继续使用。如果再次出现，请重新启动。</translation>
    </message>
    <message>
      <source>The details are in {path}</source>
      <translation>详细信息见 {path}</translation>
    </message>
    <message>
      <source>Could not write to {path}</source>
      <translation>无法写入 {path}</translation>
    </message>
    <message>
      <source>Something went wrong</source>
      <translation>出错了</translation>
    </message>
    <message>
      <source>Open the log folder</source>
      <translation>打开日志文件夹</translation>
    </message>
    <message>
      <source>Details</source>
      <translation>详细信息</translation>
    </message>
    <message>
      <source>The most popular sights that fit between your hotel and your train.</source>
      <translation>从酒店出发到登上火车，游遍来得及去的最热门景点。</translation>
    </message>
    <message>
      <source>Popularity is an estimate, and opening hours may be out of date. Check what matters before you go.</source>
      <translation>热度是估算值，开放时间可能已过时。重要信息请在出发前核实。</translation>
    </message>
    <message>
      <source>About Trip Planner</source>
      <translation>关于行程规划</translation>
    </message>
    <message>
      <source>Search for your hotel and your station, click them on the map, or drag their icons.</source>
      <translation>搜索酒店和车站，在地图上点击它们，或拖动其图标。</translation>
    </message>
    <message>
      <source>Numbered pins are visits. Rings are sights you pass; dots are all the others.</source>
      <translation>带编号的图钉是游览点，圆环是途经的景点，圆点是其他景点。</translation>
    </message>
    <message>
      <source>Click a sight to make it a must-see, skip it, or change its popularity.</source>
      <translation>点击景点可将其设为必去、跳过，或更改其热度。</translation>
    </message>
    <message>
      <source>Right-click the map to start or end there, or to add a place of your own.</source>
      <translation>右键点击地图可将该处设为起点或终点，或添加自己的地点。</translation>
    </message>
    <message>
      <source>Drag a stop in the timetable to move it. Right-click it to hold or drop it.</source>
      <translation>在时间表中拖动一站即可移动；右键点击可固定或去掉。</translation>
    </message>
    <message>
      <source>Every change is planned at once, and can be undone.</source>
      <translation>每次更改都会立即重新规划，并且可以撤销。</translation>
    </message>
    <message>
      <source>Tips and shortcuts</source>
      <translation>提示和快捷键</translation>
    </message>
    <message>
      <source>Version {version}, under the MIT licence</source>
      <translation>版本 {version}，采用 MIT 许可证</translation>
    </message>
    <message>
      <source>Map data © OpenStreetMap contributors (ODbL)</source>
      <translation>地图数据 © OpenStreetMap 贡献者（ODbL）</translation>
    </message>
    <message>
      <source>City names from GeoNames (CC BY 4.0)</source>
      <translation>城市名称来自 GeoNames（CC BY 4.0）</translation>
    </message>
    <message>
      <source>Optional popularity data from Wikidata (CC0)</source>
      <translation>可选的热度数据来自维基数据（CC0）</translation>
    </message>
    <message>
      <source>Map drawn with Leaflet (BSD)</source>
      <translation>地图使用 Leaflet 绘制（BSD）</translation>
    </message>
    <message>
      <source>Window built with Qt for Python (LGPL 3)</source>
      <translation>界面使用 Qt for Python 构建（LGPL 3）</translation>
    </message>
    <message>
      <source>System</source>
      <translation>跟随系统</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>浅色</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>深色</translation>
    </message>
    <message>
      <source>Map tiles</source>
      <translation>地图瓦片</translation>
    </message>
    <message>
      <source>City downloads</source>
      <translation>城市下载</translation>
    </message>
    <message>
      <source>SliceOSM</source>
      <translation>SliceOSM</translation>
    </message>
    <message>
      <source>Place look-up</source>
      <translation>地点查询</translation>
    </message>
    <message>
      <source>Timetable catalogue</source>
      <translation>时刻表目录</translation>
    </message>
    <message>
      <source>Wikidata</source>
      <translation>维基数据</translation>
    </message>
    <message>
      <source>“{address}” is not a web address. Begin it with https://, or leave it empty.</source>
      <translation>“{address}”不是网址。请以 https:// 开头，或留空。</translation>
    </message>
    <message>
      <source>Preferences</source>
      <translation>首选项</translation>
    </message>
    <message>
      <source>Theme</source>
      <translation>主题</translation>
    </message>
    <message>
      <source>Optional e-mail or web address, for Wikimedia only</source>
      <translation>可选的电子邮箱或网址，仅发送给维基媒体</translation>
    </message>
    <message>
      <source>Language</source>
      <translation>语言</translation>
    </message>
    <message>
      <source>Your contact</source>
      <translation>您的联系方式</translation>
    </message>
    <message>
      <source>Appearance</source>
      <translation>外观</translation>
    </message>
    <message>
      <source>A new language applies at the next start.</source>
      <translation>新语言将在下次启动时生效。</translation>
    </message>
    <message>
      <source>Online services</source>
      <translation>在线服务</translation>
    </message>
    <message>
      <source>They are contacted only when you ask for it.</source>
      <translation>仅在您要求时才会连接这些服务。</translation>
    </message>
    <message>
      <source>The address of map tiles must contain {parts}.</source>
      <translation>地图瓦片的地址必须包含 {parts}。</translation>
    </message>
    <message>
      <source>Same as the system</source>
      <translation>与系统一致</translation>
    </message>
    <message>
      <source>Get summaries and photos from Wikipedia</source>
      <translation>从维基百科获取简介和照片</translation>
    </message>
    <message>
      <source>Wikipedia would see your IP address and which sights you open or plan.</source>
      <translation>维基百科将能看到你的 IP 地址，以及你打开或安排了哪些景点。</translation>
    </message>
    <message>
      <source>Delete those stored ({size} MB)</source>
      <translation>删除已存内容（{size} MB）</translation>
    </message>
    <message>
      <source>&amp;GPX track…</source>
      <translation>GPX 轨迹(&amp;G)…</translation>
    </message>
    <message>
      <source>The exact route, for phone map apps</source>
      <translation>精确路线，适用于手机地图应用</translation>
    </message>
    <message>
      <source>GPX &amp;route…</source>
      <translation>GPX 路线(&amp;R)…</translation>
    </message>
    <message>
      <source>The stops, for a navigation device</source>
      <translation>各停留点，适用于导航设备</translation>
    </message>
    <message>
      <source>&amp;KML map…</source>
      <translation>KML 地图(&amp;K)…</translation>
    </message>
    <message>
      <source>For Google Earth and Google My Maps</source>
      <translation>适用于 Google 地球和 Google 我的地图</translation>
    </message>
    <message>
      <source>&amp;Calendar…</source>
      <translation>日历(&amp;C)…</translation>
    </message>
    <message>
      <source>An event for each visit</source>
      <translation>每次游览对应一个日程</translation>
    </message>
    <message>
      <source>&amp;Web page…</source>
      <translation>网页(&amp;W)…</translation>
    </message>
    <message>
      <source>One file that works offline on a phone</source>
      <translation>可在手机上离线使用的单个文件</translation>
    </message>
    <message>
      <source>Printable &amp;PDF…</source>
      <translation>可打印的 PDF(&amp;P)…</translation>
    </message>
    <message>
      <source>The map and the timetable</source>
      <translation>地图和时间表</translation>
    </message>
    <message>
      <source>Google &amp;Maps links…</source>
      <translation>Google 地图链接(&amp;M)…</translation>
    </message>
    <message>
      <source>With QR codes to scan</source>
      <translation>附带可扫描的二维码</translation>
    </message>
    <message>
      <source>Include &amp;all passed sights</source>
      <translation>包含所有途经景点(&amp;A)</translation>
    </message>
    <message>
      <source>Otherwise only the notable few along the way are named</source>
      <translation>否则只列出沿途少数知名景点</translation>
    </message>
    <message>
      <source>Export failed</source>
      <translation>导出失败</translation>
    </message>
    <message>
      <source>{name} route</source>
      <translation>{name} 路线</translation>
    </message>
    <message>
      <source>A link holds only a few stops, so the day comes in parts. Google Maps may choose other streets between the stops, and learns of them when you open a link.</source>
      <translation>一个链接只能容纳几个停留点，因此行程分为多段。Google 地图在停留点之间可能选择不同的街道，并且会在您打开链接时获知这些地点。</translation>
    </message>
    <message>
      <source>Google Maps links</source>
      <translation>Google 地图链接</translation>
    </message>
    <message>
      <source>On which day</source>
      <translation>哪一天</translation>
    </message>
    <message>
      <source>Where the links will be opened</source>
      <translation>在哪里打开链接</translation>
    </message>
    <message>
      <source>Parts of the day</source>
      <translation>行程分段</translation>
    </message>
    <message>
      <source>QR code of the selected link</source>
      <translation>所选链接的二维码</translation>
    </message>
    <message>
      <source>&amp;Open in browser</source>
      <translation>在浏览器中打开(&amp;O)</translation>
    </message>
    <message>
      <source>&amp;Copy link</source>
      <translation>复制链接(&amp;C)</translation>
    </message>
    <message>
      <source>Copy &amp;all</source>
      <translation>全部复制(&amp;A)</translation>
    </message>
    <message>
      <source>There is one link for each leg. Google Maps shows what runs when you open it, which may differ from your plan. Opening a link tells Google where that leg goes.</source>
      <translation>每段行程有一个链接。Google 地图显示打开时的班次，可能与您的计划不同。打开链接会让 Google 得知该段行程的起止点。</translation>
    </message>
    <message>
      <source>Copied to the clipboard</source>
      <translation>已复制到剪贴板</translation>
    </message>
    <message>
      <source>For a phone</source>
      <translation>用于手机</translation>
    </message>
    <message>
      <source>For a computer (fewer, longer parts)</source>
      <translation>用于电脑（分段更少、更长）</translation>
    </message>
    <message>
      <source>This day has no stops to give directions to.</source>
      <translation>本次行程没有可导航的停留点。</translation>
    </message>
    <message>
      <source>No browser could be started. Copy the link instead.</source>
      <translation>无法启动浏览器。请改为复制链接。</translation>
    </message>
    <message>
      <source>Scan part {number} with your phone</source>
      <translation>用手机扫描第 {number} 段</translation>
    </message>
    <message>
      <source>A4 paper</source>
      <translation>A4 纸</translation>
    </message>
    <message>
      <source>Letter paper</source>
      <translation>Letter 纸</translation>
    </message>
    <message>
      <source>Kilometres</source>
      <translation>公里</translation>
    </message>
    <message>
      <source>Miles</source>
      <translation>英里</translation>
    </message>
    <message>
      <source>Paper and &amp;units</source>
      <translation>纸张和单位(&amp;U)</translation>
    </message>
    <message>
      <source>Send to phone</source>
      <translation>发送到手机</translation>
    </message>
    <message>
      <source>To phone</source>
      <translation>发到手机</translation>
    </message>
    <message>
      <source>Web page, to walk with</source>
      <translation>网页，边走边看</translation>
    </message>
    <message>
      <source>Map, now and next, and when to leave, all offline. Send yourself the file and open it in the phone’s browser. An iPhone’s preview shows only the timetable and a sketch.</source>
      <translation>地图、现在与下一站、何时出发，均可离线查看。把文件发给自己，再用手机浏览器打开。iPhone 的预览只显示时间表和简图。</translation>
    </message>
    <message>
      <source>Save the &amp;page…</source>
      <translation>保存网页(&amp;P)…</translation>
    </message>
    <message>
      <source>GPX, for Organic Maps and OsmAnd</source>
      <translation>GPX，用于 Organic Maps 和 OsmAnd</translation>
    </message>
    <message>
      <source>The exact route and its stops, with your position. Send yourself the file, tap it and choose the app. Download the city’s map in the app before you go.</source>
      <translation>精确的路线和各站，并显示你的位置。把文件发给自己，点开并选择应用。出发前请在应用中下载该城市的地图。</translation>
    </message>
    <message>
      <source>Save the &amp;GPX…</source>
      <translation>保存 GPX(&amp;G)…</translation>
    </message>
    <message>
      <source>QR codes, for Google Maps</source>
      <translation>二维码，用于 Google 地图</translation>
    </message>
    <message>
      <source>No file to send: point the phone’s camera at a code, and it opens directions for that part of the day. The phone must be online.</source>
      <translation>无需传文件：用手机相机扫码，即可打开该段行程的导航。手机需要联网。</translation>
    </message>
    <message>
      <source>Show the &amp;codes</source>
      <translation>显示二维码(&amp;C)</translation>
    </message>
    <message>
      <source>Saved {name}. Send it to your phone by e-mail, a messenger, AirDrop, Quick Share or a cable.</source>
      <translation>已保存 {name}。可通过邮件、聊天应用、隔空投送、快速分享或数据线发到手机。</translation>
    </message>
    <message>
      <source>&amp;Other formats</source>
      <translation>其他格式(&amp;O)</translation>
    </message>
    <message>
      <source>Show the &amp;folder</source>
      <translation>打开文件夹(&amp;F)</translation>
    </message>
    <message>
      <source>Saving {name}…</source>
      <translation>正在保存 {name}…</translation>
    </message>
    <message>
      <source>The file is in {folder}.</source>
      <translation>文件位于 {folder}。</translation>
    </message>
    <message>
      <source>Replace the file?</source>
      <translation>要替换文件吗？</translation>
    </message>
    <message>
      <source>&amp;Replace</source>
      <translation>替换(&amp;R)</translation>
    </message>
    <message>
      <source>Save as {format}</source>
      <translation>另存为{format}</translation>
    </message>
    <message>
      <source>{name} already exists. Do you want to replace it?</source>
      <translation>{name} 已存在。要替换它吗？</translation>
    </message>
    <message>
      <source>Read its licence</source>
      <translation>查看许可协议</translation>
    </message>
    <message>
      <source>GTFS timetables (*.zip)</source>
      <translation>GTFS 时刻表 (*.zip)</translation>
    </message>
    <message>
      <source>Public transport timetables</source>
      <translation>公共交通时刻表</translation>
    </message>
    <message>
      <source>Choose a GTFS file</source>
      <translation>选择 GTFS 文件</translation>
    </message>
    <message>
      <source>{name} is added, in place of its timetable for {dates}.</source>
      <translation>已添加 {name}，取代其 {dates} 的时刻表。</translation>
    </message>
    <message>
      <source>Another timetable is being added. Wait for it, or cancel it.</source>
      <translation>正在添加另一份时刻表。请等待完成或将其取消。</translation>
    </message>
    <message>
      <source>Remove timetable</source>
      <translation>移除时刻表</translation>
    </message>
    <message>
      <source>Saved trips keep their rides.</source>
      <translation>已保存行程中的乘车安排不受影响。</translation>
    </message>
    <message>
      <source>&amp;Remove</source>
      <translation>移除(&amp;R)</translation>
    </message>
    <message>
      <source>{name} is added.</source>
      <translation>已添加 {name}。</translation>
    </message>
    <message>
      <source>{name} is removed.</source>
      <translation>已移除 {name}。</translation>
    </message>
    <message>
      <source>Remove the timetable of {name}?</source>
      <translation>要移除 {name} 的时刻表吗？</translation>
    </message>
    <message>
      <source>From the Mobility Database. The smallest networks come first, and are usually the city’s own.</source>
      <translation>来自 Mobility Database。范围最小的线网排在最前，通常就是本城市的线网。</translation>
    </message>
    <message>
      <source>None is listed for this city. Look for “GTFS” on the operator’s website.</source>
      <translation>目录中没有本城市的时刻表。请在运营方网站上查找“GTFS”。</translation>
    </message>
    <message>
      <source>Added</source>
      <translation>已添加</translation>
    </message>
    <message>
      <source>Operator</source>
      <translation>运营方</translation>
    </message>
    <message>
      <source>Network</source>
      <translation>线网</translation>
    </message>
    <message>
      <source>Status</source>
      <translation>状态</translation>
    </message>
    <message>
      <source>Across</source>
      <translation>跨度</translation>
    </message>
    <message>
      <source>Timetables online</source>
      <translation>在线时刻表</translation>
    </message>
    <message>
      <source>Find a timetable</source>
      <translation>查找时刻表</translation>
    </message>
    <message>
      <source>May have run out</source>
      <translation>可能已过期</translation>
    </message>
    <message>
      <source>It is downloaded from {server}.</source>
      <translation>将从 {server} 下载。</translation>
    </message>
    <message>
      <source>No licence is listed.</source>
      <translation>未列出许可协议。</translation>
    </message>
    <message>
      <source>{count} bus</source>
      <translation>{count} 条公交</translation>
    </message>
    <message>
      <source>{count} tram</source>
      <translation>{count} 条有轨电车</translation>
    </message>
    <message>
      <source>{count} metro</source>
      <translation>{count} 条地铁</translation>
    </message>
    <message>
      <source>{count} rail</source>
      <translation>{count} 条铁路</translation>
    </message>
    <message>
      <source>{count} ferry</source>
      <translation>{count} 条渡轮</translation>
    </message>
    <message>
      <source>{count} funicular</source>
      <translation>{count} 条地面缆车</translation>
    </message>
    <message>
      <source>{count} cable car</source>
      <translation>{count} 条缆车</translation>
    </message>
    <message>
      <source>No timetable yet, so rides are estimated from the map.
For real departure times, find one online, or drop the operator’s GTFS .zip here.</source>
      <translation>尚无时刻表，乘车时间根据地图估算。
如需真实的发车时间，请在线查找，或将运营方的 GTFS .zip 文件拖到此处。</translation>
    </message>
    <message>
      <source>What was left out</source>
      <translation>略去的内容</translation>
    </message>
    <message>
      <source>&amp;Find online…</source>
      <translation>在线查找(&amp;F)…</translation>
    </message>
    <message>
      <source>&amp;Add a GTFS file…</source>
      <translation>添加 GTFS 文件(&amp;A)…</translation>
    </message>
    <message>
      <source>Lines</source>
      <translation>线路</translation>
    </message>
    <message>
      <source>Dates</source>
      <translation>日期</translation>
    </message>
    <message>
      <source>Stops served</source>
      <translation>车站数</translation>
    </message>
    <message>
      <source>Timetables</source>
      <translation>时刻表</translation>
    </message>
    <message>
      <source>&amp;Remove…</source>
      <translation>移除(&amp;R)…</translation>
    </message>
    <message>
      <source>Timetables for {city}</source>
      <translation>{city}的时刻表</translation>
    </message>
    <message>
      <source>From {source}.</source>
      <translation>来自 {source}。</translation>
    </message>
    <message>
      <source>Change the start</source>
      <translation>更改起点</translation>
    </message>
    <message>
      <source>Change the end</source>
      <translation>更改终点</translation>
    </message>
    <message>
      <source>Return to the hotel</source>
      <translation>返回酒店</translation>
    </message>
    <message>
      <source>Return to the start</source>
      <translation>返回起点</translation>
    </message>
    <message>
      <source>Search</source>
      <translation>搜索</translation>
    </message>
    <message>
      <source>Pick on the map</source>
      <translation>在地图上选择</translation>
    </message>
    <message>
      <source>Name this place</source>
      <translation>为此地点命名</translation>
    </message>
    <message>
      <source>End anywhere</source>
      <translation>终点不限</translation>
    </message>
    <message>
      <source>Finish at the last sight</source>
      <translation>在最后一个景点结束</translation>
    </message>
    <message>
      <source>From</source>
      <translation>起点</translation>
    </message>
    <message>
      <source>To</source>
      <translation>终点</translation>
    </message>
    <message>
      <source>Hotel, address or map link</source>
      <translation>酒店、地址或地图链接</translation>
    </message>
    <message>
      <source>Station, address or map link</source>
      <translation>车站、地址或地图链接</translation>
    </message>
    <message>
      <source>Changed for {count} days.</source>
      <translation>已为 {count} 天更改。</translation>
    </message>
    <message>
      <source>Only from this day on</source>
      <translation>仅从这一天起</translation>
    </message>
    <message>
      <source>Relaxed</source>
      <translation>轻松</translation>
    </message>
    <message>
      <source>Balanced</source>
      <translation>适中</translation>
    </message>
    <message>
      <source>Packed</source>
      <translation>紧凑</translation>
    </message>
    <message>
      <source>Style of the day</source>
      <translation>行程节奏</translation>
    </message>
    <message>
      <source>As much as fits, with no rests.</source>
      <translation>尽量排满，不安排休息。</translation>
    </message>
    <message>
      <source>At most {stops} stops, {alike} of a kind, with time to rest.</source>
      <translation>最多 {stops} 处，同类最多 {alike} 处，并留出休息时间。</translation>
    </message>
    <message>
      <source>At most {stops} stops, {alike} of a kind.</source>
      <translation>最多 {stops} 处，同类最多 {alike} 处。</translation>
    </message>
    <message>
      <source>mi</source>
      <translation>英里</translation>
    </message>
    <message>
      <source>km</source>
      <translation>公里</translation>
    </message>
    <message>
      <source>Limit on walking</source>
      <translation>步行上限</translation>
    </message>
    <message>
      <source>No limit</source>
      <translation>不限</translation>
    </message>
    <message>
      <source>Limit on entrance fees</source>
      <translation>门票费用上限</translation>
    </message>
    <message>
      <source>0 gives a free day. Fees that the map does not know are not counted.</source>
      <translation>填 0 则只去免费景点。地图上没有的票价不计入。</translation>
    </message>
    <message>
      <source>Change a limit</source>
      <translation>修改上限</translation>
    </message>
    <message>
      <source>Limit on walking, each day</source>
      <translation>每天步行上限</translation>
    </message>
    <message>
      <source>Limit on fees, whole trip</source>
      <translation>全程门票上限</translation>
    </message>
    <message>
      <source>{day}: {text}</source>
      <translation>{day}：{text}</translation>
    </message>
    <message>
      <source>Do you mean a meal between {earliest} and {latest} on the next day?</source>
      <translation>您是要在 {earliest} 至次日 {latest} 之间用餐吗？</translation>
    </message>
    <message>
      <source>Yes, overnight</source>
      <translation>是，跨夜</translation>
    </message>
    <message>
      <source>Stop for a meal</source>
      <translation>安排用餐</translation>
    </message>
    <message>
      <source>Length of the meal</source>
      <translation>用餐时长</translation>
    </message>
    <message>
      <source>Earliest start of the meal</source>
      <translation>用餐最早开始时间</translation>
    </message>
    <message>
      <source>Latest end of the meal</source>
      <translation>用餐最晚结束时间</translation>
    </message>
    <message>
      <source>Change the meal break</source>
      <translation>更改用餐休息</translation>
    </message>
    <message>
      <source>Between</source>
      <translation>时段</translation>
    </message>
    <message>
      <source>Rename the place</source>
      <translation>重命名地点</translation>
    </message>
    <message>
      <source>A name, such as Our flat</source>
      <translation>名称，例如“我们的公寓”</translation>
    </message>
    <message>
      <source>Walk</source>
      <translation>步行</translation>
    </message>
    <message>
      <source>Bike</source>
      <translation>骑行</translation>
    </message>
    <message>
      <source>Car</source>
      <translation>驾车</translation>
    </message>
    <message>
      <source>Museums</source>
      <translation>博物馆</translation>
    </message>
    <message>
      <source>History</source>
      <translation>历史</translation>
    </message>
    <message>
      <source>Religion</source>
      <translation>宗教</translation>
    </message>
    <message>
      <source>Parks</source>
      <translation>公园</translation>
    </message>
    <message>
      <source>Views</source>
      <translation>观景</translation>
    </message>
    <message>
      <source>Art</source>
      <translation>艺术</translation>
    </message>
    <message>
      <source>None</source>
      <translation>不要</translation>
    </message>
    <message>
      <source>Less</source>
      <translation>较少</translation>
    </message>
    <message>
      <source>Normal</source>
      <translation>一般</translation>
    </message>
    <message>
      <source>More</source>
      <translation>较多</translation>
    </message>
    <message>
      <source>Most</source>
      <translation>最多</translation>
    </message>
    <message>
      <source>Getting around</source>
      <translation>出行方式</translation>
    </message>
    <message>
      <source>mph</source>
      <translation>英里/小时</translation>
    </message>
    <message>
      <source>km/h</source>
      <translation>公里/小时</translation>
    </message>
    <message>
      <source>Walking pace</source>
      <translation>步行速度</translation>
    </message>
    <message>
      <source>Buffer before the train</source>
      <translation>发车前预留时间</translation>
    </message>
    <message>
      <source>Keep to opening hours</source>
      <translation>遵守开放时间</translation>
    </message>
    <message>
      <source>Avoid steps</source>
      <translation>避开台阶</translation>
    </message>
    <message>
      <source>For a wheelchair or a pram. Also leaves out sights mapped as not accessible.</source>
      <translation>适合轮椅或婴儿车。也会略过标注为没有无障碍通道的景点。</translation>
    </message>
    <message>
      <source>Add a timetable…</source>
      <translation>添加时刻表…</translation>
    </message>
    <message>
      <source>Rides are estimated from the map.</source>
      <translation>乘车时间根据地图估算。</translation>
    </message>
    <message>
      <source>Change the interests</source>
      <translation>更改兴趣</translation>
    </message>
    <message>
      <source>Algorithm</source>
      <translation>算法</translation>
    </message>
    <message>
      <source>Best</source>
      <translation>最佳</translation>
    </message>
    <message>
      <source>PSScaling</source>
      <translation>PSScaling</translation>
    </message>
    <message>
      <source>Best starts from PSScaling’s route and improves it.</source>
      <translation>“最佳”以 PSScaling 的路线为起点并加以改进。</translation>
    </message>
    <message>
      <source>Rounding, ε</source>
      <translation>取整精度 ε</translation>
    </message>
    <message>
      <source>A smaller ε rounds popularity less, and takes longer.</source>
      <translation>ε 越小，热度取整越精细，耗时也越长。</translation>
    </message>
    <message>
      <source>Search time</source>
      <translation>搜索时间</translation>
    </message>
    <message>
      <source>Advanced</source>
      <translation>高级</translation>
    </message>
    <message>
      <source>Change the search</source>
      <translation>更改搜索设置</translation>
    </message>
    <message>
      <source>Change the buffer</source>
      <translation>更改预留时间</translation>
    </message>
    <message>
      <source>Interests</source>
      <translation>兴趣</translation>
    </message>
    <message>
      <source>Update the city, paste a map link, or pick the spot on the map.</source>
      <translation>请更新城市、粘贴地图链接，或在地图上选取位置。</translation>
    </message>
    <message>
      <source>Press ↓ to choose from the list.</source>
      <translation>按 ↓ 从列表中选择。</translation>
    </message>
    <message>
      <source>Try part of the name.</source>
      <translation>请试试名称的一部分。</translation>
    </message>
    <message>
      <source>Press ↓ to choose from the list, or pick the spot on the map.</source>
      <translation>请按 ↓ 从列表中选择，或在地图上选点。</translation>
    </message>
    <message>
      <source>Try part of the name, or pick the spot on the map.</source>
      <translation>请尝试名称的一部分，或在地图上选点。</translation>
    </message>
    <message>
      <source>Update the map</source>
      <translation>更新地图</translation>
    </message>
    <message>
      <source>The day now ends at {new} instead of {old}. Check that time.</source>
      <translation>行程的结束时间已由 {old} 变为 {new}，请核对。</translation>
    </message>
    <message>
      <source>Next day</source>
      <translation>次日</translation>
    </message>
    <message>
      <source>End by</source>
      <translation>最晚结束</translation>
    </message>
    <message>
      <source>Back by</source>
      <translation>最晚返回</translation>
    </message>
    <message>
      <source>Train</source>
      <translation>发车</translation>
    </message>
    <message>
      <source>Arrive by</source>
      <translation>最晚到达</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>日期</translation>
    </message>
    <message>
      <source>Leaving time</source>
      <translation>出发时间</translation>
    </message>
    <message>
      <source>Hours left</source>
      <translation>剩余小时数</translation>
    </message>
    <message>
      <source>Time of the train</source>
      <translation>发车时间</translation>
    </message>
    <message>
      <source>Hours</source>
      <translation>小时</translation>
    </message>
    <message>
      <source>Leave now</source>
      <translation>立即出发</translation>
    </message>
    <message>
      <source>Change the leaving time</source>
      <translation>更改出发时间</translation>
    </message>
    <message>
      <source>Change the hours</source>
      <translation>更改小时数</translation>
    </message>
    <message>
      <source>{time} is on the next day, {duration} after you leave.</source>
      <translation>{time} 在次日，即出发后 {duration}。</translation>
    </message>
    <message>
      <source>Local time in the city ({zone})</source>
      <translation>城市当地时间（{zone}）</translation>
    </message>
    <message>
      <source>That is when you leave. For a whole day, give 24 hours.</source>
      <translation>这正是出发时间。如需一整天，请填 24 小时。</translation>
    </message>
    <message>
      <source>Keep it</source>
      <translation>保留此时间</translation>
    </message>
    <message>
      <source>Something unexpected went wrong. Try again.</source>
      <translation>发生意外错误。请重试。</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>地图</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>撤销</translation>
    </message>
    <message>
      <source>Your previous day is kept under File ▸ Recent days.</source>
      <translation>之前的行程保留在“文件 ▸ 最近的一日行程”中。</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>重做</translation>
    </message>
    <message>
      <source>OK</source>
      <translation>好</translation>
    </message>
    <message>
      <source>Working out what changes…</source>
      <translation>正在计算变化…</translation>
    </message>
    <message>
      <source>Redo: {change}</source>
      <translation>重做：{change}</translation>
    </message>
    <message>
      <source>Undo: {change}</source>
      <translation>撤销：{change}</translation>
    </message>
    <message>
      <source>Days</source>
      <translation>各天</translation>
    </message>
    <message>
      <source>Add a day</source>
      <translation>添加一天</translation>
    </message>
    <message>
      <source>Remove this day</source>
      <translation>删除这一天</translation>
    </message>
    <message>
      <source>Remove {day}</source>
      <translation>删除{day}</translation>
    </message>
    <message>
      <source>Day {number}: {date}</source>
      <translation>第 {number} 天：{date}</translation>
    </message>
    <message>
      <source>Release</source>
      <translation>取消固定</translation>
    </message>
    <message>
      <source>Plan it again</source>
      <translation>重新规划</translation>
    </message>
    <message>
      <source>Include them</source>
      <translation>重新纳入</translation>
    </message>
    <message>
      <source>Your day will appear here.</source>
      <translation>您的行程将显示在这里。</translation>
    </message>
    <message>
      <source>No route until the marked field is corrected.</source>
      <translation>更正标出的输入项后才能规划路线。</translation>
    </message>
    <message>
      <source>No route.</source>
      <translation>没有路线。</translation>
    </message>
    <message>
      <source>Press Plan to see your day.</source>
      <translation>点击“规划”查看行程。</translation>
    </message>
    <message>
      <source>This day is behind you, and stays as it was.</source>
      <translation>这一天已经过去，保持原样。</translation>
    </message>
    <message>
      <source>The rest of the day. Sights already seen: {count}.</source>
      <translation>余下的行程。已游览 {count} 个景点。</translation>
    </message>
    <message>
      <source>You chose this day, so its stops stay while they fit.</source>
      <translation>这是你选定的方案，只要安排得下，各站就会保留。</translation>
    </message>
    <message>
      <source>Planning your trip…</source>
      <translation>正在规划行程…</translation>
    </message>
    <message>
      <source>Planning your day…</source>
      <translation>正在规划您的行程…</translation>
    </message>
    <message>
      <source>Held</source>
      <translation>已固定</translation>
    </message>
    <message>
      <source>Held on this day</source>
      <translation>固定在当天</translation>
    </message>
    <message>
      <source>Click or press Enter to choose where to eat.</source>
      <translation>单击或按回车键选择用餐地点。</translation>
    </message>
    <message>
      <source>Held here, at {time}</source>
      <translation>固定于此，{time}</translation>
    </message>
    <message>
      <source>Held at {time}</source>
      <translation>固定在 {time}</translation>
    </message>
    <message>
      <source>Held first</source>
      <translation>固定为首站</translation>
    </message>
    <message>
      <source>Held last</source>
      <translation>固定为末站</translation>
    </message>
    <message>
      <source>Held here</source>
      <translation>固定于此</translation>
    </message>
    <message>
      <source>Past {name} and {count} more</source>
      <translation>途经{name}及另外 {count} 处</translation>
    </message>
    <message>
      <source>Ticket</source>
      <translation>门票</translation>
    </message>
    <message>
      <source>{name}, passed on the way</source>
      <translation>{name}，途经</translation>
    </message>
    <message>
      <source>{count} sights on the way</source>
      <translation>途经 {count} 个景点</translation>
    </message>
    <message>
      <source>Where to eat</source>
      <translation>用餐地点</translation>
    </message>
    <message>
      <source>Change where to eat</source>
      <translation>更改用餐地点</translation>
    </message>
    <message>
      <source>Drop the meal</source>
      <translation>取消用餐</translation>
    </message>
    <message>
      <source>Choose a place for me</source>
      <translation>帮我选一家</translation>
    </message>
    <message>
      <source>{duration} extra</source>
      <translation>多花{duration}</translation>
    </message>
    <message>
      <source>On the way</source>
      <translation>顺路</translation>
    </message>
    <message>
      <source>No particular place</source>
      <translation>地点不限</translation>
    </message>
    <message>
      <source>Proved: measured by the total popularity of the sights visited.</source>
      <translation>已证明：以所游览景点的热度总和衡量。</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>规划</translation>
    </message>
    <message>
      <source>Stop checking</source>
      <translation>停止评估</translation>
    </message>
    <message>
      <source>It holds for all days together.</source>
      <translation>这是就所有日子合计而言。</translation>
    </message>
    <message>
      <source>The best possible route may leave out a stop that you changed.</source>
      <translation>最优路线可能不包含您修改过的停留点。</translation>
    </message>
    <message>
      <source>Summary</source>
      <translation>概要</translation>
    </message>
    <message>
      <source>Arrival</source>
      <translation>到达</translation>
    </message>
    <message>
      <source>To spare</source>
      <translation>富余</translation>
    </message>
    <message>
      <source>Show me another day</source>
      <translation>看看其他方案</translation>
    </message>
    <message>
      <source>Other good plans for the same hours</source>
      <translation>同样时间内的其他好方案</translation>
    </message>
    <message>
      <source>Fees: at least {total} of {limit}</source>
      <translation>门票：至少 {total}，上限 {limit}</translation>
    </message>
    <message>
      <source>Fees: {total} of {limit}</source>
      <translation>门票：{total}，上限 {limit}</translation>
    </message>
    <message>
      <source>Fees unknown, limit {limit}</source>
      <translation>门票未知，上限 {limit}</translation>
    </message>
    <message>
      <source>{days} days: {count} sights, {distance} on foot</source>
      <translation>{days} 天：{count} 个景点，步行 {distance}</translation>
    </message>
    <message>
      <source>Selected sight</source>
      <translation>所选景点</translation>
    </message>
    <message>
      <source>Name of the place</source>
      <translation>地点名称</translation>
    </message>
    <message>
      <source>Let it give way</source>
      <translation>允许被替换</translation>
    </message>
    <message>
      <source>Kept in the day, as you changed it.</source>
      <translation>您修改过它，因此保留在行程中。</translation>
    </message>
    <message>
      <source>Popularity, length and fee</source>
      <translation>热度、时长和门票</translation>
    </message>
    <message>
      <source>Close the card</source>
      <translation>关闭卡片</translation>
    </message>
    <message>
      <source>Remove this place</source>
      <translation>移除此地点</translation>
    </message>
    <message>
      <source>Reset this sight</source>
      <translation>重置此景点</translation>
    </message>
    <message>
      <source>Add a summary and a photo from Wikipedia? Wikipedia would see your IP address and which sights you open or plan.</source>
      <translation>添加来自维基百科的简介和照片？维基百科将能看到你的 IP 地址，以及你打开或安排了哪些景点。</translation>
    </message>
    <message>
      <source>Asking Wikipedia…</source>
      <translation>正在查询维基百科…</translation>
    </message>
    <message>
      <source>Try again</source>
      <translation>重试</translation>
    </message>
    <message>
      <source>Read more</source>
      <translation>阅读更多</translation>
    </message>
    <message>
      <source>Use Wikipedia</source>
      <translation>使用维基百科</translation>
    </message>
    <message>
      <source>No, thanks</source>
      <translation>不用了</translation>
    </message>
    <message>
      <source>You can change this in Preferences.</source>
      <translation>可在首选项中更改。</translation>
    </message>
    <message>
      <source>Show less</source>
      <translation>收起</translation>
    </message>
    <message>
      <source>Not free</source>
      <translation>收费</translation>
    </message>
    <message>
      <source>Visit length</source>
      <translation>游览时长</translation>
    </message>
    <message>
      <source>Set by you; the estimate was {estimate}. {reason}</source>
      <translation>由您设定；估算值为 {estimate}。{reason}</translation>
    </message>
    <message>
      <source>Include in the day</source>
      <translation>是否纳入行程</translation>
    </message>
    <message>
      <source>I have a ticket for</source>
      <translation>我的门票时间为</translation>
    </message>
    <message>
      <source>Time on the ticket</source>
      <translation>门票上的时间</translation>
    </message>
    <message>
      <source>Any day</source>
      <translation>任意一天</translation>
    </message>
    <message>
      <source>On your list; the estimate was {estimate}. {reason}</source>
      <translation>在你的清单上；原估计值为 {estimate}。{reason}</translation>
    </message>
    <message>
      <source>How to see it</source>
      <translation>参观方式</translation>
    </message>
    <message>
      <source>As it fits best</source>
      <translation>自动安排</translation>
    </message>
    <message>
      <source>Go inside</source>
      <translation>入内参观</translation>
    </message>
    <message>
      <source>See all of it</source>
      <translation>完整游览</translation>
    </message>
    <message>
      <source>Only look</source>
      <translation>只看外观</translation>
    </message>
    <message>
      <source>Such as {example}. Leave it empty to use the map’s hours.</source>
      <translation>例如 {example}。留空则使用地图上的开放时间。</translation>
    </message>
    <message>
      <source>Correct the opening hours</source>
      <translation>更正开放时间</translation>
    </message>
    <message>
      <source>Opening hours</source>
      <translation>开放时间</translation>
    </message>
    <message>
      <source>{weekday}: {hours}</source>
      <translation>{weekday}：{hours}</translation>
    </message>
    <message>
      <source>Sources and licences</source>
      <translation>来源与许可</translation>
    </message>
    <message>
      <source>Photo of the sight</source>
      <translation>景点照片</translation>
    </message>
    <message>
      <source>Why not this one?</source>
      <translation>为什么不去这里？</translation>
    </message>
    <message>
      <source>Why not all of it?</source>
      <translation>为什么不看全部？</translation>
    </message>
    <message>
      <source>Why not go in?</source>
      <translation>为什么不进去？</translation>
    </message>
    <message>
      <source>Not in this day</source>
      <translation>不在本次行程中</translation>
    </message>
    <message>
      <source>Show that day</source>
      <translation>查看那一天</translation>
    </message>
    <message>
      <source>Working it out…</source>
      <translation>正在分析…</translation>
    </message>
    <message>
      <source>Not in this trip</source>
      <translation>不在本次行程中</translation>
    </message>
    <message>
      <source>Time of leaving this stop</source>
      <translation>离开此处的时间</translation>
    </message>
    <message>
      <source>Re-plan from here</source>
      <translation>从这里重新规划</translation>
    </message>
    <message>
      <source>Plan the rest of the day, leaving out what you have seen.</source>
      <translation>规划余下的行程，不含已游览的景点。</translation>
    </message>
    <message>
      <source>Passed at {time}</source>
      <translation>{time} 途经</translation>
    </message>
    <message>
      <source>leaving at</source>
      <translation>出发时间</translation>
    </message>
    <message>
      <source>Stop {number}, {begin}–{end}</source>
      <translation>第 {number} 站，{begin}–{end}</translation>
    </message>
    <message>
      <source>If it fits</source>
      <translation>有空就去</translation>
    </message>
    <message>
      <source>Skip</source>
      <translation>跳过</translation>
    </message>
    <message>
      <source>Change the popularity</source>
      <translation>更改热度</translation>
    </message>
    <message>
      <source>Change the visit length</source>
      <translation>更改游览时长</translation>
    </message>
    <message>
      <source>Change the entrance fee</source>
      <translation>修改门票</translation>
    </message>
    <message>
      <source>Change the day of a must-see</source>
      <translation>更改必看景点的日期</translation>
    </message>
    <message>
      <source>Change how to see it</source>
      <translation>更改参观方式</translation>
    </message>
    <message>
      <source>Remove the place</source>
      <translation>移除地点</translation>
    </message>
    <message>
      <source>Reset the sight</source>
      <translation>重置景点</translation>
    </message>
    <message>
      <source>Reset all sights</source>
      <translation>重置所有景点</translation>
    </message>
    <message>
      <source>Add a place</source>
      <translation>添加地点</translation>
    </message>
    <message>
      <source>Set the ticket’s time</source>
      <translation>设置门票时间</translation>
    </message>
    <message>
      <source>Find the right place</source>
      <translation>查找正确的地点</translation>
    </message>
    <message>
      <source>Places that it could be</source>
      <translation>可能的地点</translation>
    </message>
    <message>
      <source>A place to eat or sleep. It may become a stop, but is not put first.</source>
      <translation>用餐或住宿的地方。它可能成为一站，但不会优先安排。</translation>
    </message>
    <message>
      <source>The list sets its popularity to {value:g}.</source>
      <translation>清单将其热度设为 {value:g}。</translation>
    </message>
    <message>
      <source>The list sets its visit to {value:g} min.</source>
      <translation>清单将其游览时间设为 {value:g} 分钟。</translation>
    </message>
    <message>
      <source>The list sets its hours to {value}.</source>
      <translation>清单将其开放时间设为 {value}。</translation>
    </message>
    <message>
      <source>Another name, an address or a link</source>
      <translation>其他名称、地址或链接</translation>
    </message>
    <message>
      <source>Select a place to check or correct it.</source>
      <translation>选择一个地点以核对或更正。</translation>
    </message>
    <message>
      <source>Not a sight: puts your place at this spot</source>
      <translation>不是景点：将你的地点放在此处</translation>
    </message>
    <message>
      <source>{name}, a place of your own</source>
      <translation>{name}，你自己的地点</translation>
    </message>
    <message>
      <source>The map has no such sight, so it becomes a place of your own.</source>
      <translation>地图上没有这个景点，因此它会成为你自己的地点。</translation>
    </message>
    <message>
      <source>A sight on the map, with its own opening hours and length of visit.</source>
      <translation>地图上的景点，沿用它的开放时间和游览时长。</translation>
    </message>
    <message>
      <source>Nothing on this map fits.</source>
      <translation>此地图上没有相符的地点。</translation>
    </message>
    <message>
      <source>Import a list</source>
      <translation>导入清单</translation>
    </message>
    <message>
      <source>Which list</source>
      <translation>选择清单</translation>
    </message>
    <message>
      <source>&amp;Plan these places first</source>
      <translation>优先安排这些地点(&amp;P)</translation>
    </message>
    <message>
      <source>They become more popular than any other sight. The plan takes as many as fit and are open, and fills the rest of the time as usual.</source>
      <translation>它们的热度将高于其他所有景点。行程会尽量安排时间允许且开放的地点，其余时间照常安排。</translation>
    </message>
    <message>
      <source>All lists in the file</source>
      <translation>文件中的所有清单</translation>
    </message>
    <message>
      <source>Import {count} places</source>
      <translation>导入 {count} 个地点</translation>
    </message>
    <message>
      <source>Each place gets the popularity that the list gives it.</source>
      <translation>每个地点采用清单给出的热度。</translation>
    </message>
    <message>
      <source>Sights keep their popularity. New places compete as well-liked sights do.</source>
      <translation>景点保持原有热度。新地点按较受欢迎的景点对待。</translation>
    </message>
    <message>
      <source>Import</source>
      <translation>导入</translation>
    </message>
    <message>
      <source>Import 1 place</source>
      <translation>导入 1 个地点</translation>
    </message>
    <message>
      <source>Guesses to check ({count})</source>
      <translation>待核对的推测（{count}）</translation>
    </message>
    <message>
      <source>Not found ({count})</source>
      <translation>未找到（{count}）</translation>
    </message>
    <message>
      <source>Not understood ({count})</source>
      <translation>未能识别（{count}）</translation>
    </message>
    <message>
      <source>Matched to sights ({count})</source>
      <translation>已匹配到景点（{count}）</translation>
    </message>
    <message>
      <source>Added as your own places ({count})</source>
      <translation>添加为你自己的地点（{count}）</translation>
    </message>
    <message>
      <source>Outside this map ({count})</source>
      <translation>在此地图之外（{count}）</translation>
    </message>
    <message>
      <source>Places on the list</source>
      <translation>清单上的地点</translation>
    </message>
    <message>
      <source>Your own place at {address}</source>
      <translation>你自己的地点，位于 {address}</translation>
    </message>
    <message>
      <source>On your list</source>
      <translation>你的清单</translation>
    </message>
    <message>
      <source>On the map</source>
      <translation>地图上</translation>
    </message>
    <message>
      <source>Perhaps {name}?</source>
      <translation>也许是{name}？</translation>
    </message>
    <message>
      <source>List imported. Sights matched: {matched}. Places added: {added}.</source>
      <translation>清单已导入。匹配的景点：{matched} 个。添加的地点：{added} 个。</translation>
    </message>
    <message>
      <source>Lists of places</source>
      <translation>地点清单</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>所有文件</translation>
    </message>
    <message>
      <source>Reading the list…</source>
      <translation>正在读取清单…</translation>
    </message>
    <message>
      <source>CSV</source>
      <translation>CSV</translation>
    </message>
    <message>
      <source>Sights with a refined popularity: {count}. Your own edits still apply.</source>
      <translation>已校准 {count} 个景点的热度。您自己的修改仍然有效。</translation>
    </message>
    <message>
      <source>Open a city first, then import sights into it.</source>
      <translation>请先打开一个城市，再导入景点。</translation>
    </message>
    <message>
      <source>Sights of {city}</source>
      <translation>{city}的景点</translation>
    </message>
    <message>
      <source>Asking Wikidata…</source>
      <translation>正在查询维基数据…</translation>
    </message>
    <message>
      <source>The list changes nothing: its places are set already.</source>
      <translation>清单没有带来变化：其中的地点已经设置好了。</translation>
    </message>
    <message>
      <source>Wikidata has nothing new for this city.</source>
      <translation>维基数据没有关于此城市的新信息。</translation>
    </message>
    <message>
      <source>Pasted list</source>
      <translation>粘贴的清单</translation>
    </message>
    <message>
      <source>Copy a list first, with a place on each line.</source>
      <translation>请先复制一份清单，每行一个地点。</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>名称</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>类型</translation>
    </message>
    <message>
      <source>Include</source>
      <translation>纳入</translation>
    </message>
    <message>
      <source>In this day</source>
      <translation>本次行程</translation>
    </message>
    <message>
      <source>All sights</source>
      <translation>全部景点</translation>
    </message>
    <message>
      <source>Changed by me</source>
      <translation>我修改过的</translation>
    </message>
    <message>
      <source>My places</source>
      <translation>我的地点</translation>
    </message>
    <message>
      <source>In this trip</source>
      <translation>本次行程中</translation>
    </message>
    <message>
      <source>Passed</source>
      <translation>途经</translation>
    </message>
    <message>
      <source>Stop {number}</source>
      <translation>第 {number} 站</translation>
    </message>
    <message>
      <source>{shown} of {total}. Double-click a value to change it.</source>
      <translation>显示 {shown} 个，共 {total} 个。双击数值即可修改。</translation>
    </message>
    <message>
      <source>No sight matches.</source>
      <translation>没有匹配的景点。</translation>
    </message>
    <message>
      <source>Find a sight</source>
      <translation>查找景点</translation>
    </message>
    <message>
      <source>Find by name or kind</source>
      <translation>按名称或类型查找</translation>
    </message>
    <message>
      <source>Which sights to list</source>
      <translation>要列出的景点</translation>
    </message>
    <message>
      <source>Sort by this column</source>
      <translation>按此列排序</translation>
    </message>
    <message>
      <source>Close the table</source>
      <translation>关闭表格</translation>
    </message>
    <message>
      <source>Trip Planner</source>
      <translation>行程规划</translation>
    </message>
    <message>
      <source>Remove a day</source>
      <translation>删除一天</translation>
    </message>
    <message>
      <source>Refine popularity</source>
      <translation>优化热度</translation>
    </message>
    <message>
      <source>{city}, {date}, {leave}–{end}, from {place}</source>
      <translation>{city}，{date}，{leave}–{end}，从{place}出发</translation>
    </message>
    <message>
      <source>Older</source>
      <translation>更早</translation>
    </message>
    <message>
      <source>{city}, {date}, {count} days, from {place}</source>
      <translation>{city}，{date}，{count} 天，从{place}出发</translation>
    </message>
    <message>
      <source>{day}; must-sees: {count}</source>
      <translation>{day}；必去 {count} 处</translation>
    </message>
    <message>
      <source>No trips yet</source>
      <translation>暂无行程</translation>
    </message>
    <message>
      <source>No other days yet</source>
      <translation>还没有其他行程</translation>
    </message>
    <message>
      <source>A click downloads the town’s centre from {server}. Then it works offline. Towns from GeoNames.</source>
      <translation>点击即从 {server} 下载该城镇的中心区域，之后可离线使用。城镇列表来自 GeoNames。</translation>
    </message>
    <message>
      <source>Getting its centre from {server}. This is needed only once.</source>
      <translation>正在从 {server} 获取其中心区域。只需获取一次。</translation>
    </message>
    <message>
      <source>{file} is too large for one city. Which town in it?</source>
      <translation>{file} 太大，不能作为一个城市。你要去其中哪个城镇？</translation>
    </message>
    <message>
      <source>The usual map server is busy.</source>
      <translation>常用的地图服务器正忙。</translation>
    </message>
    <message>
      <source>Choose the area…</source>
      <translation>选择区域…</translation>
    </message>
    <message>
      <source>Cutting its centre out of {file}.</source>
      <translation>正在从 {file} 中截取其中心区域。</translation>
    </message>
    <message>
      <source>Use the file all the same</source>
      <translation>仍然使用此文件</translation>
    </message>
    <message>
      <source>Try the usual server</source>
      <translation>试试常用服务器</translation>
    </message>
    <message>
      <source>Try SliceOSM</source>
      <translation>试试 SliceOSM</translation>
    </message>
    <message>
      <source>Take a smaller area</source>
      <translation>改用较小的区域</translation>
    </message>
    <message>
      <source>{file} does not cover {town}.</source>
      <translation>{file} 不包含{town}。</translation>
    </message>
    <message>
      <source>Or get a map file in your browser, and drop it on this window:</source>
      <translation>或在浏览器中获取地图文件，再拖放到此窗口：</translation>
    </message>
    <message>
      <source>Where are you going?</source>
      <translation>你要去哪里？</translation>
    </message>
    <message>
      <source>Dismiss</source>
      <translation>关闭</translation>
    </message>
    <message>
      <source>This is slow. Try another way</source>
      <translation>太慢了？换一种方式</translation>
    </message>
    <message>
      <source>Just this town, from BBBike</source>
      <translation>仅此城镇，来自 BBBike</translation>
    </message>
    <message>
      <source>Its region, from Geofabrik</source>
      <translation>所在地区，来自 Geofabrik</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>返回</translation>
    </message>
    <message>
      <source>Look it up online</source>
      <translation>在线查找</translation>
    </message>
    <message>
      <source>A town, such as Porto or 京都</source>
      <translation>城镇名称，如 京都 或 Porto</translation>
    </message>
    <message>
      <source>Not among them? Look it up online</source>
      <translation>不在其中？在线查找</translation>
    </message>
    <message>
      <source>No town of that name is in the list. It may be a village or an island.</source>
      <translation>列表中没有这个名称的城镇。它可能是村庄或岛屿。</translation>
    </message>
    <message>
      <source>To leave at midnight, give {time} and the date that begins then.</source>
      <translation>如要在午夜出发，请填 {time} 和次日的日期。</translation>
    </message>
    <message>
      <source>“{text}” has too many parts. Give the hour and the minutes.</source>
      <translation>“{text}”的段数过多，请只填小时和分钟。</translation>
    </message>
    <message>
      <source>{field} must be from {least} to {most}, not “{text}”.</source>
      <translation>{field}须在 {least} 至 {most} 之间，不能是“{text}”。</translation>
    </message>
    <message>
      <source>min</source>
      <translation>分钟</translation>
    </message>
    <message>
      <source>s</source>
      <translation>秒</translation>
    </message>
    <message>
      <source>Progress</source>
      <translation>进度</translation>
    </message>
    <message>
      <source>{field}: not changed. {reason}</source>
      <translation>{field}：未更改。{reason}</translation>
    </message>
    <message>
      <source>Go to another town…</source>
      <translation>前往其他城镇…</translation>
    </message>
    <message>
      <source>Add or manage cities…</source>
      <translation>添加或管理城市…</translation>
    </message>
    <message>
      <source>Public transport &amp;timetables…</source>
      <translation>公共交通时刻表(&amp;T)…</translation>
    </message>
    <message>
      <source>Trips and maps</source>
      <translation>行程和地图</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>打开</translation>
    </message>
    <message>
      <source>Your latest changes are not stored. {reason} Close anyway?</source>
      <translation>最近的更改尚未保存。{reason}仍要关闭吗？</translation>
    </message>
    <message>
      <source>The online tiles could not be loaded, so the offline map is shown.</source>
      <translation>无法加载在线瓦片，现显示离线地图。</translation>
    </message>
    <message>
      <source>Turn them off</source>
      <translation>关闭在线瓦片</translation>
    </message>
    <message>
      <source>Search the map</source>
      <translation>搜索地图</translation>
    </message>
    <message>
      <source>Start here</source>
      <translation>从这里出发</translation>
    </message>
    <message>
      <source>End here</source>
      <translation>在这里结束</translation>
    </message>
    <message>
      <source>{name} was stored without its bus, tram and train routes.</source>
      <translation>{name} 保存时未包含公交、电车和火车线路。</translation>
    </message>
    <message>
      <source>&amp;New day</source>
      <translation>新建一日行程(&amp;N)</translation>
    </message>
    <message>
      <source>&amp;Open…</source>
      <translation>打开(&amp;O)…</translation>
    </message>
    <message>
      <source>Open &amp;recent</source>
      <translation>最近打开(&amp;R)</translation>
    </message>
    <message>
      <source>Recent &amp;days</source>
      <translation>最近的一日行程(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Cities…</source>
      <translation>城市(&amp;C)…</translation>
    </message>
    <message>
      <source>&amp;Save trip</source>
      <translation>保存行程(&amp;S)</translation>
    </message>
    <message>
      <source>Save trip &amp;as…</source>
      <translation>行程另存为(&amp;A)…</translation>
    </message>
    <message>
      <source>Send to &amp;phone…</source>
      <translation>发送到手机(&amp;P)…</translation>
    </message>
    <message>
      <source>&amp;Export</source>
      <translation>导出(&amp;E)</translation>
    </message>
    <message>
      <source>&amp;Preferences…</source>
      <translation>首选项(&amp;P)…</translation>
    </message>
    <message>
      <source>&amp;Plan</source>
      <translation>规划(&amp;P)</translation>
    </message>
    <message>
      <source>&amp;Stop planning</source>
      <translation>停止规划(&amp;S)</translation>
    </message>
    <message>
      <source>Leave &amp;now</source>
      <translation>立即出发(&amp;N)</translation>
    </message>
    <message>
      <source>&amp;Options</source>
      <translation>选项(&amp;O)</translation>
    </message>
    <message>
      <source>Pick the start on the &amp;map</source>
      <translation>在地图上选择起点(&amp;M)</translation>
    </message>
    <message>
      <source>Pick the &amp;end on the map</source>
      <translation>在地图上选择终点(&amp;E)</translation>
    </message>
    <message>
      <source>Use the map’s &amp;centre…</source>
      <translation>使用地图中心点(&amp;C)…</translation>
    </message>
    <message>
      <source>Show me another &amp;day</source>
      <translation>看看其他方案(&amp;D)</translation>
    </message>
    <message>
      <source>Re&amp;lease the day</source>
      <translation>取消当天的固定(&amp;L)</translation>
    </message>
    <message>
      <source>&amp;Table of all sights</source>
      <translation>全部景点表(&amp;T)</translation>
    </message>
    <message>
      <source>&amp;Find a sight</source>
      <translation>查找景点(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Add my own place</source>
      <translation>添加我的地点(&amp;A)</translation>
    </message>
    <message>
      <source>&amp;Import a list…</source>
      <translation>导入清单(&amp;I)…</translation>
    </message>
    <message>
      <source>&amp;Paste a list</source>
      <translation>粘贴清单(&amp;P)</translation>
    </message>
    <message>
      <source>&amp;Export as CSV…</source>
      <translation>导出为 CSV(&amp;E)…</translation>
    </message>
    <message>
      <source>Refine popularity with &amp;Wikidata</source>
      <translation>用维基数据校准热度(&amp;W)</translation>
    </message>
    <message>
      <source>&amp;Reset all sights</source>
      <translation>重置所有景点(&amp;R)</translation>
    </message>
    <message>
      <source>Show the &amp;whole route</source>
      <translation>显示完整路线(&amp;W)</translation>
    </message>
    <message>
      <source>&amp;Search the map</source>
      <translation>搜索地图(&amp;S)</translation>
    </message>
    <message>
      <source>&amp;OpenStreetMap tiles (online)</source>
      <translation>OpenStreetMap 瓦片（在线）(&amp;O)</translation>
    </message>
    <message>
      <source>&amp;Dark</source>
      <translation>深色(&amp;D)</translation>
    </message>
    <message>
      <source>Go to the &amp;form</source>
      <translation>转到表单(&amp;F)</translation>
    </message>
    <message>
      <source>Go to the &amp;timetable</source>
      <translation>转到时间表(&amp;T)</translation>
    </message>
    <message>
      <source>Go to the &amp;map</source>
      <translation>转到地图(&amp;M)</translation>
    </message>
    <message>
      <source>Go to the sight’s &amp;card</source>
      <translation>转到景点卡片(&amp;C)</translation>
    </message>
    <message>
      <source>&amp;Tips and shortcuts</source>
      <translation>提示和快捷键(&amp;T)</translation>
    </message>
    <message>
      <source>Open the &amp;log folder</source>
      <translation>打开日志文件夹(&amp;L)</translation>
    </message>
    <message>
      <source>&amp;About Trip Planner</source>
      <translation>关于行程规划(&amp;A)</translation>
    </message>
    <message>
      <source>&amp;File</source>
      <translation>文件(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Edit</source>
      <translation>编辑(&amp;E)</translation>
    </message>
    <message>
      <source>&amp;Day</source>
      <translation>行程(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Sights</source>
      <translation>景点(&amp;S)</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>视图(&amp;V)</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>帮助(&amp;H)</translation>
    </message>
    <message>
      <source>&amp;New trip</source>
      <translation>新行程(&amp;N)</translation>
    </message>
    <message>
      <source>&amp;Add a day</source>
      <translation>添加一天(&amp;A)</translation>
    </message>
    <message>
      <source>&amp;Remove this day</source>
      <translation>删除这一天(&amp;R)</translation>
    </message>
    <message>
      <source>Go to the ne&amp;xt day</source>
      <translation>转到后一天(&amp;X)</translation>
    </message>
    <message>
      <source>Go to the pre&amp;vious day</source>
      <translation>转到前一天(&amp;V)</translation>
    </message>
    <message>
      <source>&amp;Quit</source>
      <translation>退出(&amp;Q)</translation>
    </message>
    <message>
      <source>&amp;This stop</source>
      <translation>这一站(&amp;T)</translation>
    </message>
    <message>
      <source>Options</source>
      <translation>选项</translation>
    </message>
    <message>
      <source>Hide options</source>
      <translation>收起选项</translation>
    </message>
    <message>
      <source>Options for the whole trip</source>
      <translation>全程选项</translation>
    </message>
    <message>
      <source>City: {name}</source>
      <translation>城市：{name}</translation>
    </message>
    <message>
      <source>Click where your day starts.</source>
      <translation>请点击行程的起点。</translation>
    </message>
    <message>
      <source>Click where your day ends.</source>
      <translation>请点击行程的终点。</translation>
    </message>
    <message>
      <source>Click the map where your place is.</source>
      <translation>请在地图上点击您的地点所在位置。</translation>
    </message>
    <message>
      <source>That point is outside the map of {city}. Choose one inside it.</source>
      <translation>该点不在{city}的地图范围内。请选择范围内的点。</translation>
    </message>
    <message>
      <source>Add my own place here</source>
      <translation>在这里添加我的地点</translation>
    </message>
    <message>
      <source>The day now starts at {name}.</source>
      <translation>行程现在从{name}出发。</translation>
    </message>
    <message>
      <source>The day now ends at {name}.</source>
      <translation>行程现在于{name}结束。</translation>
    </message>
    <message>
      <source>To get your own town later, click “{city}” at the top left.</source>
      <translation>以后想添加自己的目的地，请点击左上角的“{city}”。</translation>
    </message>
    <message>
      <source>Name a town, and get a first day there.</source>
      <translation>输入一个城镇，即可得到当地的一日行程。</translation>
    </message>
    <message>
      <source>Helsinki is an example. Name your town, and get a first day there.</source>
      <translation>赫尔辛基只是示例。输入你的目的地，即可得到当地的一日行程。</translation>
    </message>
  </context>
</TS>
